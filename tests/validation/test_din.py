"""The derived values of a notched heel."""

from addin.verification.din import PUBLICATION
from tests.validation.examples import examples_test

test_derived = examples_test(PUBLICATION)
