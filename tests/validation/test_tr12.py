"""The derived values of a bolt through a knife plate."""

from addin.verification.tr12 import PUBLICATION
from tests.validation.examples import examples_test

test_derived = examples_test(PUBLICATION)
