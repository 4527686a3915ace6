"""Three informal examples of notches."""

from addin.verification.notch_examples import PUBLICATION
from tests.validation.examples import examples_test

test_published = examples_test(PUBLICATION)
