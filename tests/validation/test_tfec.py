"""The derived values of one peg."""

from addin.verification.tfec import PUBLICATION
from tests.validation.examples import examples_test

test_derived = examples_test(PUBLICATION)
