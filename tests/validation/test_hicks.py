"""Hicks's oblique plane and notched joint."""

from addin.verification.hicks import PUBLICATION
from tests.validation.examples import examples_test

test_published = examples_test(PUBLICATION)
