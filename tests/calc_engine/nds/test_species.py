from calc_engine.nds.species import SPECIES

TABLE_12_3_3A = {
    0.73: ["White Oak"],
    0.71: ["Beech-Birch-Hickory"],
    0.68: ["Mixed Oak", "Northern Red Oak"],
    0.67: ["Red Oak"],
    0.58: ["Red Maple"],
    0.55: ["Mixed Maple", "Southern Pine"],
    0.51: ["Mixed Southern Pine"],
    0.50: ["Douglas Fir-Larch"],
    0.49: ["Douglas Fir-Larch (North)"],
    0.47: ["Alaska Cedar", "Western Hemlock"],
    0.46: ["Douglas Fir-South", "Hem-Fir (North)"],
    0.44: ["Red Pine"],
    0.43: ["Hem-Fir", "Ponderosa Pine", "Sitka Spruce"],
    0.42: ["Northern Pine", "Spruce-Pine-Fir"],
    0.41: ["Eastern Hemlock", "Eastern Hemlock-Tamarack", "Eastern Spruce"],
    0.40: ["Western White Pine"],
    0.39: ["Coast Sitka Spruce"],
    0.37: ["Redwood", "Redwood (open grain)"],
    0.36: [
        "Balsam Fir",
        "Eastern Softwoods",
        "Eastern White Pine",
        "Spruce-Pine-Fir (South)",
        "Western Cedars",
        "Western Woods",
    ],
    0.35: ["Northern Species", "Western Cedars (North)"],
    0.31: ["Northern White Cedar"],
}


def test_the_specific_gravities():
    assert {species.name: species.G for species in SPECIES} == {
        name: G for G, names in TABLE_12_3_3A.items() for name in names
    } | {"Baldcypress": 0.43}
