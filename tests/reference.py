"""The paper's method written out literally, sharing no code with the product.

It reroutes the whole catchment for every candidate at every step; numpy only lets it try all the
candidates of a step side by side.
"""

import math

import numpy as np

NEIGHBOURS = [(r, c) for r in (-1, 0, 1) for c in (-1, 0, 1) if r or c]


def directions(z, width, height, routing):
    """Eq. 3 (routing 1), steepest descent (0) or Eq. 4 (2): {cell: {receiver: fraction}}."""
    rows, columns = z.shape
    flows = {}
    for row, column in zip(*np.nonzero(~np.isnan(z))):
        lower = {}
        for r, c in NEIGHBOURS:
            if 0 <= row + r < rows and 0 <= column + c < columns:
                fall = z[row, column] - z[row + r, column + c]
                tangent = fall / math.hypot(r * height, c * width)
                if fall > 0:
                    weight = (tangent, fall, tangent * (0.354 if r and c else 0.5))[routing]
                    lower[(row + r) * columns + column + c] = weight
        if lower and routing < 2:
            lower = {max(lower, key=lower.get): 1.0}
        flows[row * columns + column] = {k: w / sum(lower.values()) for k, w in lower.items()}
    return flows


def filled(z, exits):
    """The lowest surface over `z` from which every cell reaches an exit without climbing."""
    water = np.where(exits, z, np.inf)
    while True:
        padded = np.pad(np.where(np.isnan(z), np.inf, water), 1, constant_values=np.inf)
        lowest = np.min([np.roll(padded, step, (0, 1))[1:-1, 1:-1] for step in NEIGHBOURS], axis=0)
        lowered = np.maximum(z, np.minimum(water, lowest))
        if np.array_equal(lowered, water, equal_nan=True):
            return water
        water = lowered


class Catchment:
    """`before` and `after` are production, retention, saturation and flow factor by cell."""

    def __init__(self, flows, before, after, outlets):
        self.flows = {cell: {} if cell in outlets else to for cell, to in flows.items()}
        self.before, self.after, self.outlets = before, after, outlets
        self.size = len(before[0])
        self.ancestors = {cell: [] for cell in flows}  # Algorithm 1
        for cell, receivers in self.flows.items():
            for receiver in receivers:
                self.ancestors[receiver].append(cell)
        waiting = {cell: len(donors) for cell, donors in self.ancestors.items()}  # Algorithm 2
        self.order = [cell for cell, count in waiting.items() if not count]
        for cell in self.order:
            for receiver in self.flows[cell]:
                waiting[receiver] -= 1
                if not waiting[receiver]:
                    self.order.append(receiver)
        assert len(self.order) == len(flows), "the flow directions hold a cycle"

    def accumulation(self, plans):
        """Algorithm 3 for each column of `plans`, with a cell's outflow computed once."""
        held, sent = np.zeros(plans.shape), np.zeros(plans.shape)
        for i in self.order:
            alpha, rho, sigma, gamma = (
                np.where(plans[i], after[i], before[i])
                for before, after in zip(self.before, self.after)
            )
            held[i] = alpha + sum(sent[j] * self.flows[j][i] for j in self.ancestors[i])
            sent[i] = np.where(
                held[i] <= rho,
                0,
                np.where(
                    held[i] <= sigma,
                    gamma * (held[i] - rho),
                    gamma * (sigma - rho) + (held[i] - sigma),
                ),
            )
        return held

    def yields(self, plans):
        """The weighted yield under each plan, a list of cells."""
        planted = np.zeros((self.size, len(plans)), bool)
        for column, cells in enumerate(plans):
            planted[list(cells), column] = True
        held = self.accumulation(planted)
        return sum(weight * held[cell] for cell, weight in self.outlets.items())

    def gains(self, planted, units):
        """Steps 5 and 6 of Algorithm 4: the gain of each unit, a list of cells."""
        base, *tried = self.yields([planted, *([*planted, *unit] for unit in units)])
        return base - np.array(tried)

    def greedy(self, candidates, count):
        """Algorithm 4. Of gains equal to within rounding, the first cell."""
        chosen, left = [], sorted(candidates)
        while len(chosen) < count:
            gains = self.gains(chosen, [[cell] for cell in left])
            chosen.append(left.pop(int(np.argmax(gains >= gains.max() * (1 - 1e-10)))))
        return chosen
