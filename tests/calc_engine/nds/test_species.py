from calc_engine.nds.species import SPECIES

TABLE_12_3_3A = {
    0.73: ["White Oak"],
    0.68: ["Northern Red Oak"],
    0.67: ["Red Oak"],
    0.55: ["Southern Pine"],
    0.51: ["Mixed Southern Pine"],
    0.50: ["Douglas Fir-Larch"],
    0.49: ["Douglas Fir-Larch (North)"],
    0.46: ["Douglas Fir-South", "Hem-Fir (North)"],
    0.43: ["Hem-Fir"],
    0.42: ["Spruce-Pine-Fir"],
    0.41: ["Eastern Hemlock"],
    0.37: ["Redwood (open grain)"],
    0.36: [
        "Eastern Softwoods",
        "Eastern White Pine",
        "Spruce-Pine-Fir (South)",
        "Western Cedars",
        "Western Woods",
    ],
    0.35: ["Northern Species"],
}


def test_the_specific_gravities():
    assert {species.name: species.G for species in SPECIES} == {
        name: G for G, names in TABLE_12_3_3A.items() for name in names
    }
