"""How the forces at a plated node reach its bolts, its fitted faces and its seat."""

from collections import namedtuple

import numpy as np
from shapely import Point, shortest_line

from .bearing import to_grain, wood_on_wood
from .bolts import slip_modulus
from .drawing import contact, surrounds
from .grid import Grid
from .steel import Arm, bar
from .truss import cross

Face = namedtuple("Face", "length middle place out")  # `out` is square to the host's edge


class Joint:
    def __init__(self, truss, node, drawing):
        self.truss, self.node, self.seat = truss, node, drawing.seats.get(node)
        self.grids = [Grid(truss, node, panels, drawing) for panels in truss.pieces_at(node)]
        self.arms = {grid: Arm(grid) for grid in self.grids}
        self.origin = Point(truss.xy[node])
        self.host = next((g for g in self.grids if surrounds(g.outline, truss.xy[node])), None)
        self.faces = {grid: self.face(grid) for grid in self.grids if grid.fitted}
        self.seated = self.host and self.seat and contact(self.host.outline, self.seat).length > 0.01
        self.washered = {m: w[0] for m in truss.rods if (w := drawing.washers.get((m.name, node)))}
        self.saddled = [m for m in truss.rods if (m.name, node) in drawing.saddles]

    def face(self, grid):
        """For bending, its force is put as near to the work point as it can be, which gives the least moment."""
        line, across = contact(grid.outline, self.host.outline), self.host.axes[1]
        start, end = np.array(shortest_line(self.origin, line).coords)
        return Face(
            line.length, line.centroid.coords[0] - start, end - start, across * np.sign(across @ grid.axes[0])
        )

    def paths(self, state):
        """A load on the node rests on the plates, on a chord that runs through, or on the ends of the chords."""
        ends = [g for g in self.grids if not g.through and g.panels[0] in self.truss.chords]
        takers = (
            [g for g in self.grids if g.through],
            [g for g in ends if g.panels[0] in self.truss.top] or ends,
        )
        loaded = state.on_node[self.node].any()
        return [Path(self, state, grids) for grids in [[], *(grids for grids in takers if grids and loaded)]]


class Path:
    """The forces in a joint under one combination, with the node's load shared among `takers`."""

    def __init__(self, joint, state, takers):
        self.joint, self.state, node, host = joint, state, joint.node, joint.host
        self.pulls = {g: sum(state.pull[m, node] for m in g.panels) for g in joint.grids}
        self.direct = {grid: [] for grid in joint.grids}
        pulls, self.pressed, self.on_seat = self.pulls, {}, state.reaction[node][1]
        for grid in takers:
            self.put(grid, state.on_node[node] / len(takers))
        for rod, side in joint.washered.items():
            self.put(host, state.pull[rod, node], side)
        self.turning = dict.fromkeys(
            pulls, 0
        )  # the moment on each timber about the work point, anticlockwise
        for grid, face in joint.faces.items():
            self.bear(grid, face)
        if joint.seated and abs(host.axes[1, 1]) > 1e-6:  # a level seat cancels a force down across the grain
            resting = max(-pulls[host] @ host.axes[1] / host.axes[1, 1], 0)
            self.put(host, np.array([0, resting]), joint.seat.length)
            self.on_seat -= resting

        forces = {grid: grid.resolved(pull) for grid, pull in pulls.items()}
        own = {grid: cross(force, grid.centre) for grid, force in forces.items()}
        share = sum(own.values()) / (sum(map(abs, own.values())) or 1)
        self.moments = {grid: abs(moment) * share for grid, moment in own.items()}
        self.bolts = {grid: grid.bolt_forces(forces[grid], self.moments[grid]) for grid in forces}
        for grid in forces:
            self.turning[grid] += own[grid] - self.moments[grid]

    def put(self, grid, force, length=1e-6, place=(0, 0)):
        """A force that bears on a timber over a length, and so passes through its bolts."""
        self.pulls[grid] = self.pulls[grid] + force
        self.direct[grid].append((force, np.array(place), length))

    def bear(self, grid, face):
        """There is no friction, so a sloping face presses harder than the shear that it takes."""
        pull, host = self.pulls[grid], self.joint.host
        along, across = grid.axes @ pull
        if grid.fitted == "compression":
            R = max(-pull @ face.out, 0)
            self.pulls[grid] = pull + R * face.out
        else:
            R = max(-across / (face.out @ grid.axes[1]), 0) * (abs(across) > grid.slight)
            R *= along + R * face.out @ grid.axes[0] <= 0  # or else it would slide up the face
            self.pulls[grid] = along * grid.axes[0] if R else pull
        self.pressed[grid] = R
        self.put(host, -R * face.out, face.length, face.middle)
        self.turning[grid] += R * cross(face.place, face.out)
        self.turning[host] -= R * cross(face.place, face.out)

    def checks(self, grid, CD):
        bolts, host = self.bolts[grid], self.joint.host
        own = self.state.pull[grid.panels[0], grid.node] @ grid.axes[1]
        direct = self.direct[grid]
        if R := self.pressed.get(grid):
            face = self.joint.faces[grid]
            direct = [*direct, (R * face.out, face.middle, face.length)]
        yield from grid.checks(bolts, grid.greatest_shear(bolts, own, direct), CD)
        yield from self.joint.arms[grid].checks(bolts)
        if face := self.joint.faces.get(grid):
            strength = min(wood_on_wood(grid.t, to_grain(grid.panels[0], face.out), CD), host.t.Fc_perp)
            yield "fitted bearing", self.pressed[grid] / (face.length * min(grid.b, host.b)) / strength

    def seat_checks(self):
        if seat := self.joint.seat:
            plates, height = self.joint.grids[0].plates, seat.distance(self.joint.origin)
            thrust = abs(self.state.reaction[self.joint.node][0])
            yield (
                "plates on the seat",
                bar(plates, seat.length, seat.length, height, -self.on_seat, thrust * height),
            )

    def slips(self):
        """How much each member is lengthened: elastically, and as the holes close, which they have by 100 lb."""
        joint, moved = self.joint, {}
        for grid, pull in self.pulls.items():
            take_up = (1 / 64 if grid.pins else 1 / 32) / max(np.hypot(*pull), 100)
            moved[grid] = np.outer([1 / (len(grid.xy) * slip_modulus(grid.D)), take_up], pull)
        # The node is a point on a chord that runs through, and otherwise on the plates.
        plates = -sum((slip for grid, slip in moved.items() if grid.through), np.zeros((2, 2)))
        ends = {grid.panels[0]: slip for grid, slip in moved.items() if not grid.through}
        for m, slip in (ends | dict.fromkeys(joint.saddled, 0)).items():
            yield m, (plates + slip) @ m.along * (1 if joint.node == m.ends[0] else -1)
