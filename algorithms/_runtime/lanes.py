"""A weighted sum of blocks of numbers, in the processor's vector registers.

numba leaves such a loop scalar, or spends more on entering it than on the sum, so the compiled form
is spelled out for LLVM. Both forms add in the same order, and give the same bits.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .kernels import Floats, Ints, compiled_as

LANES = 32  # numbers in a block


def empty_blocks(count: int) -> np.ndarray:
    """Room for so many, each starting on a cache line."""
    room = np.empty(count * LANES + 8)
    return room[-room.ctypes.data % 64 // 8 :][: count * LANES]


def _emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    from llvmlite import ir
    from numba.core import cgutils

    blocks, table, rows, weights = (
        context.make_array(signature.args[i])(context, builder, arguments[i]).data
        for i in (0, 2, 3, 5)
    )
    target, column, count = (arguments[i] for i in (1, 4, 6))
    long, short, vector = ir.IntType(64), ir.IntType(32), ir.VectorType(ir.DoubleType(), LANES)

    def item(array: Any, index: Any) -> Any:
        return builder.load(builder.gep(array, [index]))

    def block(number: Any) -> Any:
        first = builder.gep(blocks, [builder.mul(number, long(LANES))])
        return builder.bitcast(first, vector.as_pointer())

    def lanes(value: Any, which: Any) -> Any:
        mask = ir.Constant(ir.VectorType(short, len(which)), list(which))
        return builder.shuffle_vector(value, value, mask)

    zeros = ir.Constant(vector, [0.0] * LANES)
    total = cgutils.alloca_once_value(builder, zeros)
    with cgutils.for_range(builder, count) as loop:
        place = builder.add(builder.sext(item(rows, loop.index), long), column)
        source = builder.load(block(builder.sext(item(table, place), long)), align=8)
        weight = builder.insert_element(zeros, item(weights, loop.index), short(0))
        term = builder.fmul(lanes(weight, [0] * LANES), source)
        builder.store(builder.fadd(builder.load(total), term), total)
    value, size = builder.load(total), LANES
    builder.store(value, block(target), align=8)
    while size := size // 2:
        low, high = lanes(value, range(size)), lanes(value, range(size, 2 * size))
        value = builder.select(builder.fcmp_ordered(">", low, high), low, high)
    return builder.extract_element(value, short(0))


def _blend_in_registers() -> Any:
    from numba import extending, float64, int64

    def typed(
        _: Any, blocks: Any, to: Any, table: Any, rows: Any, column: Any, weights: Any, count: Any
    ) -> Any:
        return float64(blocks, int64, table, rows, int64, weights, int64), _emit

    return extending.intrinsic(typed)


@compiled_as(_blend_in_registers)
def blend(
    blocks: Floats, to: int, table: Ints, rows: Ints, column: int, weights: Floats, count: int
) -> float:
    """Make block `to` a weighted sum of `count` blocks, and return its largest number.

    `weights[i]` goes with the block whose number is `table[rows[i] + column]`.
    """
    grid = np.asarray(blocks).reshape(-1, LANES)
    terms = grid[[table[row + column] for row in rows[:count]]]
    terms *= np.asarray(weights[:count])[:, None]
    grid[to] = total = terms.sum(axis=0)
    return float(total.max())
