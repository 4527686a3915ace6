"""How the forces at a plated node reach its bolts, its fitted faces and its seat."""

from collections import namedtuple
from functools import partial

import numpy as np
from shapely import Point

from .bearing import to_grain, wood_on_wood
from .bolts import slip_modulus
from .buckling import holding
from .drawing import contact, reach, surrounds
from .grid import Grid
from .steel import Arm, bar
from .truss import cross

Face = namedtuple("Face", "length middle back out")  # from the work point; `out` is square to the host's edge
Direct = namedtuple("Direct", "force place length")  # on the wood, spread evenly along the grain
STRIPS = (np.arange(20) + 0.5) / 20 - 0.5  # the middles of the equal parts of such a length


class Joint:
    def __init__(self, truss, node, drawing):
        self.truss, self.node, self.seat = truss, node, drawing.seats.get(node)
        self.grids = [Grid(truss, node, panels, drawing) for panels in truss.pieces_at(node)]
        self.arms = {grid: Arm(grid) for grid in self.grids}
        self.origin = Point(truss.xy[node])
        self.host = next((g for g in self.grids if surrounds(g.outline, truss.xy[node])), None)
        self.faces = {grid: self.face(grid) for grid in self.grids if grid.fitted}
        self.tapers = {grid: self.taper(grid, face) for grid, face in self.faces.items()}
        self.seated = self.host and self.seat and contact(self.host.outline, self.seat).length > 0.01
        self.washered = {
            m: self.washer(m, *w) for m in truss.rods if (w := drawing.washers.get((m.name, node)))
        }
        ends = [g for g in self.grids if not g.through and g.panels[0] in truss.chords]
        self.tips = [g for g in ends if g.panels[0] in truss.top] or ends
        self.saddled = [m for m in truss.rods if (m.name, node) in drawing.saddles]

    def face(self, grid):
        """The back of a sloping face is its end that is further along the timber."""
        line, across = contact(grid.outline, self.host.outline), self.host.axes[1]
        out = across * np.sign(across @ grid.axes[0])
        middle = line.centroid.coords[0] - self.truss.xy[self.node]
        onward = self.host.axes[0] * np.sign(self.host.axes[0] @ grid.axes[0])
        return Face(line.length, middle, middle + onward * line.length / 2, out)

    def taper(self, grid, face):
        """The depth of the timber at the back of its face."""
        inward = grid.axes[1] * np.sign(grid.axes[1] @ face.out)
        return reach(grid.outline, self.truss.xy[self.node] + face.back + 1e-3 * inward, inward) + 1e-3

    def washer(self, rod, side, _, seat):
        """Where it bears, in the far face of the chord, and over what length of it."""
        outward = rod.along * (1 if self.node == rod.ends[0] else -1)
        sine = abs(outward @ self.host.axes[1])
        return -outward * (self.host.t.d - seat) / 2 / sine, side * sine

    def paths(self, state):
        """A load on the node rests on the plates, on a chord that runs through, or on the ends of the chords."""
        takers = [g for g in self.grids if g.through], self.tips
        loaded = state.on_node[self.node].any()
        return [Path(self, state, grids) for grids in [[], *(grids for grids in takers if grids and loaded)]]


class Path:
    """The forces in a joint under one combination, with the node's load shared among `takers`."""

    def __init__(self, joint, state, takers):
        self.joint, self.state, node, host = joint, state, joint.node, joint.host
        # A chord that is cut to one that runs through has no tip at the node, though the manual tries it.
        self.is_possible = not (host and host.through) or takers in ([], [host])
        self.pulls = {g: sum(state.pull[m, node] for m in g.panels) for g in joint.grids}
        self.direct = {grid: [] for grid in joint.grids}
        pulls, self.pressed, self.on_seat = self.pulls, {}, state.reaction[node][1]
        for grid in takers:
            self.put(grid, state.on_node[node] / len(takers))
        for rod, where in joint.washered.items():
            self.put(host, state.pull[rod, node], *where)
        self.turning = dict.fromkeys(pulls, 0)  # on each timber about the work point, anticlockwise
        self.off_axis = dict.fromkeys(pulls, 0)  # the part of that from an offset, or from a face on the host
        for grid, face in joint.faces.items():
            self.bear(grid, face)
        if joint.seated and abs(host.axes[1, 1]) > 1e-6:  # a level seat cancels a force down across the grain
            resting = max(-pulls[host] @ host.axes[1] / host.axes[1, 1], 0)
            self.put(host, np.array([0, resting]), length=joint.seat.length)
            self.on_seat -= resting

        forces = {grid: grid.resolved(pull) for grid, pull in pulls.items()}
        own = {grid: cross(force, grid.centre) for grid, force in forces.items()}
        share = sum(own.values()) / (sum(map(abs, own.values())) or 1)
        cancelled = {grid: moment - abs(moment) * share for grid, moment in own.items()}
        part = min([1, *self.hinge_limits(forces, cancelled)])
        self.moments = {grid: own[grid] - part * cancelled[grid] for grid in own}
        self.bolts = {grid: grid.bolt_forces(forces[grid], self.moments[grid]) for grid in forces}
        for grid in forces:
            self.turning[grid] += own[grid] - self.moments[grid]
            self.off_axis[grid] += forces[grid][0] * grid.centre[1] * (1 - np.sign(own[grid]) * share) * part

    def hinge_limits(self, forces, cancelled):
        """The part of the moments that may cancel, if a member that holds a frame is hinged within 3% of its length."""
        for grid, moment in cancelled.items():
            if not grid.through and grid.panels[0] in holding(self.joint.truss) and abs(moment) > 1e-3:
                yield 0.03 * grid.panels[0].L * abs(forces[grid][1] / moment)

    def put(self, grid, force, place=(0, 0), length=1e-6):
        """A force that bears on a timber over a length, and so passes through its bolts."""
        self.pulls[grid] = self.pulls[grid] + force
        self.direct[grid].append(Direct(force, np.array(place), length))

    def bear(self, grid, face):
        """There is no friction, so a sloping face presses harder than the shear that it takes."""
        pull, host = self.pulls[grid], self.joint.host
        along, across = grid.axes @ pull
        at_tip = 0  # the part of the face's force that a load on the tip passes straight through
        if grid.fitted == "compression":
            R = max(-pull @ face.out, 0)
            self.pulls[grid] = pull + R * face.out
        else:
            R = max(-across / (face.out @ grid.axes[1]), 0) * (abs(across) > grid.slight)
            R *= along + R * face.out @ grid.axes[0] <= 0  # or else it would slide up the face
            self.pulls[grid] = along * grid.axes[0] if R else pull
            load = sum(force @ grid.axes[1] for force, *_ in self.direct[grid])
            at_tip = np.clip(-load / (face.out @ grid.axes[1]), 0, R)
        self.pressed[grid] = R
        self.put(host, -R * face.out, face.middle, face.length)
        self.direct[grid] += [
            Direct((R - at_tip) * face.out, face.middle, face.length * abs(face.out @ grid.axes[1]) + 1e-6),
            Direct(at_tip * face.out, np.zeros(2), 1e-6),
        ]
        self.turning[grid] += (R - at_tip) * cross(face.middle, face.out)
        self.turning[host] -= R * cross(face.middle, face.out)
        self.off_axis[host] -= R * cross(face.middle, face.out)

    def spread(self, grid):
        """Sagging and hogging, in a chord that runs through: half of each force across it times its distance."""
        if not grid.through:
            return np.zeros(2)
        up, along = grid.panels[0].up, grid.axes[0]
        moments = [self.pulls[grid] @ up * -abs(grid.xy[:, 0]).mean() / 2]
        for pressing, face in self.joint.faces.items():
            moments.append(self.pressed[pressing] * face.out @ up * -abs(face.middle @ along) / 2)
        return np.array([sum(max(sense * moment, 0) for moment in moments) for sense in (1, -1)])

    def on_wood(self, grid):
        """Every force of the joint on a timber: where they act from the work point, and what they are."""
        places, forces = [grid.xy @ grid.axes], [self.bolts[grid] @ grid.axes]
        seat = self.joint.seat.length if grid is self.joint.host and self.joint.seated else 0
        for force, place, length in self.direct[grid]:
            if abs(place @ grid.axes[0]) < seat / 2:  # a post over the seat presses straight through to it
                length = min(length, seat)
            places.append(place + np.outer(STRIPS * length, grid.axes[0]))
            forces.append(np.tile(force / len(STRIPS), (len(STRIPS), 1)))
        return np.concatenate(places), np.concatenate(forces)

    def checks(self, grid, CD):
        bolts, host = self.bolts[grid], self.joint.host
        own = self.state.pull[grid.panels[0], grid.node] @ grid.axes[1]
        # Even a slight force across the grain is followed, or the shear would not come out right beyond it.
        shear = partial(
            grid.greatest_shear, grid.bolt_forces(grid.axes @ self.pulls[grid], self.moments[grid]), own
        )
        yield from grid.checks(bolts, shear(self.direct[grid]), CD)
        yield from self.joint.arms[grid].checks(bolts)
        if grid.plates.slot or (grid is host and self.pressed):
            yield (
                "shear at the cut",
                grid.at_cut(shear(self.beside_seat(grid), everywhere=True), grid.t.d, CD),
            )
        if face := self.joint.faces.get(grid):
            R, m = self.pressed[grid], grid.panels[0]
            # On glulam, every face is held to the value of the inner laminations.
            strength = min(wood_on_wood(grid.t, to_grain(m, face.out), CD), host.t.Fc_perp_inner)
            width = min(grid.b, host.b) - sum(
                rod.section.D for rod in self.joint.truss.rods if grid.node in rod.ends
            )
            yield "fitted bearing", R / (face.length * width) / strength
            if grid.fitted == "end shear":
                yield (
                    "shear at the cut",
                    grid.at_cut(R * abs(face.out @ grid.axes[1]), self.joint.tapers[grid], CD),
                )

    def beside_seat(self, grid):
        """3.4.3.1: of a force at x from a support that it presses the host on, all but x/d goes straight into it."""
        joint = self.joint
        for force, place, length in self.direct[grid]:
            if grid is joint.host and joint.seated and force[1] < 0:
                share = np.clip((abs(place @ grid.axes[0]) - joint.seat.length / 2) / grid.t.d, 0, 1)
                yield Direct(force * share, place, 1e-6)
                yield Direct(force * (1 - share), np.zeros(2), joint.seat.length)
            else:
                yield Direct(force, place, length)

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
