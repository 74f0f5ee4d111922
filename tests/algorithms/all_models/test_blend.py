import numpy as np
import pytest
from camf.algorithms._planning.blend.shares import Blend


def test_weights_stop_where_two_known_plans_are_worth_the_same():
    blend = Blend((10.0, 200.0), 10.0, (0.3, 1.0))
    last, other = np.array([5.0, 200.0]), np.array([10.0, 0.0])
    free = blend.leaning_between(last, 6, [last])
    assert free == blend.leaning(last, 6) and free.prices @ other > 1.5 * free.prices @ last
    held = blend.leaning_between(last, 6, [last, other])
    assert held.prices @ other == pytest.approx(held.prices @ last, rel=0.1)
