"""From a prepared terrain and RUSLE's factors to a study, under any model."""

from __future__ import annotations

from dataclasses import replace
from typing import Protocol

import numpy as np

from .._erosion.factors import Factors
from .._plans.model import Model
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment, Terrain
from .study import Study


class RoutedModel(Model, Protocol):
    @property
    def catchment(self) -> Catchment:
        """In the model's own order of nodes."""


class Recipe(Protocol):
    """A model's settings. It can be pickled."""

    def own_ls(self, terrain: Terrain, progress: Progress) -> np.ndarray:
        """On the DEM's grid."""

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> RoutedModel:
        """With its own LS, unless the factors have one."""


def study_of(recipe: Recipe, terrain: Terrain, factors: Factors, progress: Progress) -> Study:
    model = recipe.build(terrain, factors, progress)
    return Study(model.catchment, model)


def scaled_study(
    recipe: Recipe, terrain: Terrain, factors: Factors, observed: float, progress: Progress
) -> tuple[Study, float]:
    """With R × K multiplied so that the yield is the observed one; and that multiplier.

    Every model's yield is proportional to R × K.
    """
    stage = progress.split(trial=5, route=1, final=5)
    trial = study_of(recipe, terrain, factors, stage.trial).under(None, stage.route)
    found = trial.sediment_yield(progress.quiet)
    del trial
    if not found > 0:
        problem = tr(
            "No sediment reaches the outlet under this model, so no R and K give that yield. "
            "Check the outlet and the C values."
        )
        raise InputError("OBSERVED_YIELD", problem)
    scale = observed / found
    scaled = replace(factors, rk=np.multiply(factors.rk, scale, dtype=np.float64))
    return study_of(recipe, terrain, scaled, stage.final), scale
