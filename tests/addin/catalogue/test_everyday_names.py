"""Choices as people say them, and what a refusal offers in their place."""

import gc
import random
import re

import pytest

from addin import functions as f
from addin.catalogue import CATALOGUE
from addin.catalogue.arguments.trusses import FORM
from addin.typed.options import Options, key
from addin.typed.species import SPECIES_NAMES, TIMBERS_ONLY
from addin.typed.wood import GRADE_NAMES
from calc_engine import InputError


def every_list_of_choices():
    assert list(CATALOGUE.values())  # which imports every declaration
    return [found for found in gc.get_objects() if type(found) in (Options, *Options.__subclasses__())]


def refusal(call, *given):
    with pytest.raises(InputError) as refused:
        call(*given)
    return str(refused.value)


def refusals(options):
    """Of each name with a letter lost and with one added, and of each of its words."""
    rng = random.Random(1)
    for name in options.names:
        at = rng.randrange(len(name))
        for text in (name[:at] + name[at + 1 :], f"{name[:at]}q{name[at:]}", *name.split(), "zzz"):
            if text and not options.knows(text):
                yield refusal(options.read, text)


def offers(options):
    """Each suggested name, with the condition that follows it."""
    parts = {part for message in refusals(options) for part in message.split(";")}
    return {(name, part.rpartition('"')[2]) for part in parts for name in re.findall('"(.*?)"', part)}


@pytest.mark.parametrize(
    ("options", "spoken", "name"),
    [
        (SPECIES_NAMES, "Douglas Fir", "Douglas Fir-Larch"),
        (SPECIES_NAMES, "doug. fir", "Douglas Fir-Larch"),
        (SPECIES_NAMES, "Douglas fir south", "Douglas Fir-South"),
        (SPECIES_NAMES, "white oak", "White Oak"),
        (SPECIES_NAMES, "western redcedar", "Western Cedars"),
        (GRADE_NAMES, "#1", "No. 1"),
        (GRADE_NAMES, "select structural", "Select Structural"),
        (GRADE_NAMES, "#2 & btr", "No. 2"),
        (FORM.options, "Kingpost truss", "king post"),
        (FORM.options, "scissor", "scissors"),
        (FORM.options, "raised tie", "collar tie"),
    ],
)
def test_an_everyday_name_is_understood(options, spoken, name):
    assert options.read(spoken) == name


@pytest.mark.parametrize(
    ("options", "spoken", "meanings"),
    [
        (SPECIES_NAMES, "oak", {"Mixed Oak", "Northern Red Oak", "Red Oak", "White Oak"}),
        (SPECIES_NAMES, "white pine", {"Eastern White Pine", "Western White Pine"}),
        (GRADE_NAMES, "24F", {"24F-V3", "24F-V4", "24F-V8"}),
        (FORM.options, "flat", {"flat Howe", "flat Pratt"}),
    ],
)
def test_an_ambiguous_name_is_refused_with_its_meanings(options, spoken, meanings):
    assert set(re.findall('"(.*?)"', refusal(options.read, spoken))) == meanings


def test_every_kind_of_choice_accepts_what_it_suggests_and_has_no_spelling_with_two_meanings():
    lists = every_list_of_choices()
    assert len(lists) > 40
    for options in lists:
        suggested = {name for name, _ in offers(options)}
        assert suggested and all(options.read(name) == name for name in suggested)
        assert all(options.read(key(spelling)) == name for spelling, name in options.spellings.items())


def test_a_suggested_species_has_design_values_in_the_sizes_that_are_said():
    for species, condition in offers(SPECIES_NAMES):
        for size in ("8x8", "8x14") if TIMBERS_ONLY in condition else ("2x8", "8x8", "8x14"):
            assert ["species", species] in f.WOOD_VALUES(species, "No. 1", size)


def test_a_suggested_grade_has_design_values_where_it_is_said_to():
    for grade, condition in offers(GRADE_NAMES):
        kinds = {"glulam": ["5.125x12 in"], "timbers": ["8x8"], "lumber": ["2x8"], "": ["2x8", "8x8"]}
        sizes = next(sizes for word, sizes in kinds.items() if word in condition)
        for species in re.findall("Douglas Fir-Larch|Southern Pine", condition) or ["Hem-Fir"]:
            assert all(["grade", grade] in f.WOOD_VALUES(species, grade, size) for size in sizes)


@pytest.mark.parametrize("size", ["2x8", "8x8"])
def test_the_tables_offer_only_what_comes_in_the_size(size):
    species = re.search("choose from (.*), or give", refusal(f.WOOD_VALUES, "Northern Species", 1, size))[1]
    assert all(f.WOOD_VALUES(name, 1, size) for name in species.split(", "))
    grades = re.search(r"here \((.*)\)", refusal(f.WOOD_VALUES, "DF-L", "24F-V3", size))[1]
    assert all(f.WOOD_VALUES("DF-L", name, size) for name in grades.split(", "))


@pytest.mark.parametrize("name", ["Howe", "Pratt", "pratt truss"])
def test_a_howe_or_a_pratt_is_triangular_with_a_pitch_and_flat_with_a_depth(name):
    assert f.TRUSS_MEMBERS(name, 24, "6/12") == f.TRUSS_MEMBERS(f"triangular {name}", 24, 6)
    assert f.TRUSS_MEMBERS(name, 24, 6) == f.TRUSS_MEMBERS(f"flat {name}", 24, 6)
    assert f.TRUSS_NODES.calculate([name, 24, "6/12"]).arguments[0].startswith("triangular")
    for shape, outline in (({"pitch": "6/12"}, "triangular"), ({"height": 6}, "flat")):
        said, meant = ({"form": form, "span": 24} | shape for form in (name, f"{outline} {name}"))
        assert f.TRUSS_OUTLINE(design=said) == f.TRUSS_OUTLINE(design=meant)
