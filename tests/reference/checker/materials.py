"""Timbers with their adjusted values (NDS 2018, chapters 4 and 5), and steel rods. Pounds and inches."""

from math import pi

# Fb, Ft, Fv, Fc_perp, Fc, E, Emin, G
SAWN = {
    ("DF-L", "No. 1", "dimension"): (1000, 675, 180, 625, 1500, 1.7e6, 620e3, 0.50),
    ("DF-L", "No. 1", "beam"): (1350, 675, 170, 625, 925, 1.6e6, 580e3, 0.50),
    ("DF-L", "No. 1", "post"): (1200, 825, 170, 625, 1000, 1.6e6, 580e3, 0.50),
    ("Hem-Fir", "No. 2", "dimension"): (850, 525, 150, 405, 1300, 1.3e6, 470e3, 0.43),
    ("Hem-Fir", "No. 2", "beam"): (675, 350, 140, 405, 500, 1.1e6, 400e3, 0.43),
    ("Hem-Fir", "No. 2", "post"): (575, 375, 140, 405, 575, 1.1e6, 400e3, 0.43),
    ("Southern Pine", "No. 1", "beam"): (1350, 900, 165, 375, 825, 1.5e6, 550e3, 0.55),
    ("Southern Pine", "No. 1", "post"): (1350, 900, 165, 375, 825, 1.5e6, 550e3, 0.55),
    ("White Oak", "SS", "beam"): (1400, 825, 205, 800, 900, 1.0e6, 370e3, 0.73),
    ("White Oak", "SS", "post"): (1300, 875, 205, 800, 950, 1.0e6, 370e3, 0.73),
}
# After those of sawn wood come Fb with the top in tension, and Fc_perp and Emin about the other axis.
GLULAM = {
    ("DF-L", "24F-V4"): (2400, 1100, 265, 650, 1650, 1.8e6, 950e3, 0.50, 1850, 560, 850e3),
    ("Southern Pine", "24F-V3"): (2400, 1150, 300, 740, 1650, 1.8e6, 950e3, 0.55, 2000, 650, 850e3),
}
# Table 4A by nominal width: Fb if 2 or 3 thick, Fb if 4 thick, Ft, Fc.
SIZE_FACTORS = {
    4: (1.5, 1.5, 1.5, 1.15),
    6: (1.3, 1.3, 1.3, 1.1),
    8: (1.2, 1.3, 1.2, 1.05),
    10: (1.1, 1.2, 1.1, 1.0),
    12: (1.0, 1.1, 1.0, 1.0),
}
ROD_GRADES = {"A36": (36e3, 58e3), "F1554-55": (55e3, 75e3), "F1554-105": (105e3, 125e3)}


class Timber:
    """A section whose values hold every factor but those for duration, stability and volume."""

    def __init__(self, size, species, grade, service):
        self.size, self.species, self.grade = size, species, grade
        self.glulam, self.hardwood = (species, grade) in GLULAM, "Oak" in species
        self.wet, self.green, self.warm = "wet" in service, "green" in service, "120 F" in service
        thickness, width = map(float, size.split("x"))
        if self.glulam:
            self.b, self.d = thickness, width
            *values, Fb_hogging, Fc_perp_inner, Emin2 = GLULAM[species, grade]
            Fb, Ft, Fv, Fc_perp, Fc, E, Emin, self.G = values
            CM = (0.8, 0.8, 0.875, 0.53, 0.73, 0.833)
        else:
            kind = "dimension" if thickness <= 4 else "beam" if width > thickness + 2 else "post"
            self.b, self.d = thickness - 0.5, width - (0.75 if kind == "dimension" and width > 6 else 0.5)
            Fb, Ft, Fv, Fc_perp, Fc, E, Emin, self.G = SAWN[species, grade, kind]
            if kind == "dimension":
                thin, thick, on_Ft, on_Fc = SIZE_FACTORS[width]
                Fb, Ft, Fc = Fb * (thick if thickness == 4 else thin), Ft * on_Ft, Fc * on_Fc
                CM = (0.85 if Fb > 1150 else 1, 1, 0.97, 0.67, 0.8 if Fc > 750 else 1, 0.9)
            else:
                Fb *= min(1, (12 / self.d) ** (1 / 9))
                CM = (1,) * 6 if species == "Southern Pine" else (1, 1, 1, 0.67, 0.91, 1)
            Fb_hogging, Fc_perp_inner = Fb, Fc_perp
            Emin2 = Emin * (0.9 if (kind, grade) == ("beam", "No. 1") else 1)

        hot = 0.7 if self.wet else 0.8
        Ct = (hot, 0.9, hot, hot, hot, 0.9) if self.warm else (1,) * 6
        Ci = (0.8, 0.8, 0.8, 1, 0.8, 0.95) if "incised" in service else (1,) * 6
        b, t, v, p, c, e = (m * t * i for m, t, i in zip(CM if self.wet else (1,) * 6, Ct, Ci, strict=True))
        self.Fb = {"sagging": Fb * b, "hogging": Fb_hogging * b}
        self.Ft, self.Fv, self.Fc = Ft * t, Fv * v, Fc * c
        self.Fc_perp, self.Fc_perp_inner = Fc_perp * p, Fc_perp_inner * p
        self.E_tabulated = E
        self.E, self.Emin, self.Emin2 = E * e, Emin * e, Emin2 * e

        self.A, self.I = self.b * self.d, self.b * self.d**3 / 12
        self.Kcr = 2.0 if self.wet or (self.green and not self.glulam) else 1.5
        moisture = 30 if self.wet or self.green else 16 if self.glulam else 19
        pcf = 62.4 * self.G / (1 + 0.009 * self.G * moisture) * (1 + moisture / 100)
        self.weight = pcf / 1728 * self.A


class Rod:
    E = 29e6

    def __init__(self, diameter, grade):
        self.D, self.grade = diameter, grade
        self.A, self.I = pi * diameter**2 / 4, pi * diameter**4 / 64
        self.weight = 490 / 1728 * self.A
        Fy, Fu = ROD_GRADES[grade]
        self.capacity = self.A * min(Fy / 1.67, 0.75 * Fu / 2)  # AISC 360 D2 and J3.6
