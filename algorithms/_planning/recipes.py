"""From a prepared terrain and RUSLE's factors to a study, under any model."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Protocol, cast

import numpy as np

from .._erosion.factors import Factors
from .._erosion.ls_methods import ls_method
from .._plans.evaluator import Evaluator
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment, Terrain
from .silence import silenced
from .study import Study


class RoutedModel(Evaluator, Protocol):
    @property
    def catchment(self) -> Catchment:
        """In the model's own order of nodes."""


class Movable(Protocol):
    """A model that need not be built anew on other land. One that fits itself must be so."""

    def on_land(self, factors: Factors) -> Evaluator:
        """With its fitted parameter kept, and that work done and that risk of clearing."""


class Recipe(Protocol):
    """A model's settings. It can be pickled."""

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> RoutedModel:
        """With its own LS, unless the factors have one."""


@dataclass(frozen=True)
class ModelSetup:
    """All that makes a study of a terrain and its factors."""

    recipe: Recipe
    ls_method: int | None = None  # in place of the model's own
    scale: float = 1.0  # of R × K, to which every model's yield is proportional
    observed: float | None = None  # the yield that the model's own parameter is fitted to
    rule_ls: int | None = None  # the LS of "highest soil loss first", if it is not the model's

    def study(
        self, terrain: Terrain, factors: Factors, progress: Progress, clamp: bool = False
    ) -> Study:
        """`clamp` fits the nearest yield that the model can give, in place of an error."""
        stage = progress.split(ls=1, model=7, fit=self.observed is not None)

        def ls_by(method: int) -> np.ndarray:
            return ls_method(method)(terrain.ground.filled(progress.quiet), stage.ls)

        for_rules = None
        if self.rule_ls is not None and factors.ls is None:
            for_rules = np.nan_to_num(factors.soil_loss(ls_by(self.rule_ls)).astype(np.float32))
        if self.ls_method is not None and factors.ls is None:
            factors = replace(factors, ls=ls_by(self.ls_method))
        if self.scale != 1:
            factors = replace(factors, rk=np.multiply(factors.rk, self.scale, dtype=np.float64))
        model = self.recipe.build(terrain, factors.as_mapped(), stage.model)
        loss = None if for_rules is None else model.catchment.gather(for_rules)
        study = Study(model.catchment, model, loss)

        def on(land: Factors) -> Evaluator:
            if hasattr(study.model, "on_land"):
                return cast(Movable, study.model).on_land(land)
            c, p = land.cover()
            return self.recipe.build(terrain, replace(land.as_mapped(), c=c, p=p), quiet)

        quiet = silenced(progress.quiet)
        if factors.done is not None:  # an observed yield is today's
            study = replace(study, model=on(replace(factors, clearing=None)))
        study = study.calibrated(self.observed, stage.fit, clamp)
        if factors.done is not None:
            study = replace(study, undone=on(replace(factors, done=None)))
        if factors.clearing is not None:
            study = replace(study, model=on(factors), today=study.model)
        return study


def scale_to(observed: float, found: float) -> float:
    """The factor on R × K that turns the yield that was `found` into the observed one."""
    if not found > 0:
        problem = tr(
            "No sediment reaches the outlet under this model, so no R and K give that yield. "
            "Check the outlet and the C values."
        )
        raise InputError("OBSERVED_YIELD", problem)
    return observed / found
