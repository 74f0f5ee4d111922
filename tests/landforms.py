"""Small landscapes whose catchments can be counted by eye."""

import numpy as np
from camf.algorithms._erosion.ls import ground_ls
from camf.algorithms._plans.results import Outlet
from camf.algorithms._runtime.compiling import warm_up
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage, prepare_terrain
from camf.algorithms._terrain.ground import prepare_ground


def terrain_of(z, *points, lines=(), rivers=None, metres=30, **drainage):
    """The terrain with an outlet at each (row, column), and all that its run said."""
    progress = Progress()
    drainage.setdefault("outlets", [Outlet(cell_of(z, *point), 1.0) for point in points])
    fill = drainage.get("fill", True)
    ground = prepare_ground(z, metres, metres, progress, fill, rivers, lines)
    return prepare_terrain(ground, Drainage(**drainage), progress), progress.listener


def delineate(elevation, cell_width, cell_height, drainage, progress):
    """From heights to the routed catchment in one step."""
    stage = progress.split(ground=30, terrain=25, route=45)
    ground = prepare_ground(elevation, cell_width, cell_height, stage.ground, drainage.fill)
    return prepare_terrain(ground, drainage, stage.terrain).routed(drainage.routing, stage.route)


def ls_factor(elevation, cell_width, cell_height, method, progress):
    """LS from the heights alone."""
    stage = progress.split(compile=5, ground=25, ls=70)
    warm_up(stage.compile)
    ground = prepare_ground(elevation, cell_width, cell_height, stage.ground)
    return ground_ls(ground, method, stage.ls)


def cell_of(z, row, column):
    return row * z.shape[1] + column


def warned(log, words):
    return any(words in text for text in log.warnings)


def valley(rows=40, columns=41):
    """All of it drains down the middle column."""
    return np.add.outer(np.arange(rows, 0, -1.0), 3 * abs(np.arange(columns) - columns // 2))


def oval(z):
    row, column = np.meshgrid(*(np.linspace(-1, 1, n) for n in z.shape), indexing="ij")
    return np.where(np.hypot(row, column) < 1.02, z, np.nan)


def confluence(junction):
    """A river down column 15, joined from the east along the row `junction`."""
    row, column = np.mgrid[:70, :70]
    main = 0.3 * (70 - row) + abs(column - 15)
    branch = 0.3 * (70 - junction) + 0.3 * abs(column - 15) + abs(row - junction)
    return np.where(column > 15, np.minimum(main, branch), main)


def crater(notch):
    """A flat lake in a bowl of radius 25, which a `notch` drains. Return the radii too."""
    row, column = np.mgrid[:61, :61]
    radius = np.hypot(row - 30, column - 30)
    z = 100.5 + 2 * np.clip(np.minimum(radius - 8, 42 - radius), 0, None)
    if notch:
        z[38:, 30] = 100.5 - 0.1 * np.arange(23)
    return z, radius


def two_valleys(road=0.0):
    """Down columns 10 and 30. A road so high dams the western one, and bridges the other."""
    row, column = np.mgrid[:60, :41]
    z = 0.05 * (60 - row) + 0.15 * abs(column % 20 - 10)
    z[:, 0] += 3
    z[0] += 3
    z[29:32, :28] += road
    return z
