"""What stays the same while sizes are tried: the framing, the load cases and their combinations."""

from copy import copy

import numpy as np

from calc_engine.asce7.combinations import record_combinations
from calc_engine.design.basis import DesignBasis
from calc_engine.design.framing import Framing
from calc_engine.joints.gusset.grid import Forces
from calc_engine.loads.cases import load_cases
from calc_engine.truss.geometry.division import Division
from calc_engine.truss.model import Combination
from calc_engine.working.sheet import Working

HELD = ", walls held"


class DesignModel:
    """`factored` has the combinations once for each way that the walls act."""

    def __init__(self, basis: DesignBasis) -> None:
        self.loading = work = Working(recording=True)
        self.basis, self.framing = basis, Framing(basis)
        self.given = basis  # with every bolt diameter that it may use
        cases = load_cases(work, basis.truss, basis.loads._replace(is_open_frame=self.framing.is_open))
        self.cases = [case for case, _ in cases]
        self.combinations = record_combinations(
            work, basis.loads.edition, [(c.name, kind) for c, kind in cases]
        )
        factors = [
            tuple(each.factors.get(case.name, 0.0) for case in self.cases) for each in self.combinations
        ]
        self.factored = [
            [
                Combination(each.name + walls, row)
                for each, row in zip(self.combinations, factors, strict=True)
            ]
            for walls in (("", HELD) if basis.walls == "either" else ("",))
        ]
        self.division = Division(basis.truss, self.cases)
        self.divided_cases = list(map(self.division.case, self.cases))
        by_case: dict[int, Forces] = {}
        for column, case in enumerate(self.divided_cases):
            for node, Fx, Fy in case.node_loads:
                by_case.setdefault(node, np.zeros(len(cases), complex))[column] += complex(Fx, Fy)
        # On each loaded node, by combination, without the truss's own weight.
        self.on_nodes = {node: np.array(factors) @ loads for node, loads in by_case.items()}
        self.groups: dict[str, list[int]] = {}
        for index, member in enumerate(basis.truss.members):
            self.groups.setdefault(member.group, []).append(index)

    def choices(self) -> list["DesignModel"]:
        """One for each bolt diameter that the design may use."""
        models = [copy(self) for _ in self.basis.choices()]
        for model, basis in zip(models, self.basis.choices(), strict=True):
            model.basis = basis
        return models
