"""Values that are awkward somewhere, drawn from a seeded source."""

import math

from aiocj_py.ir.expressions import Long
from aiocj_py.semantics.values import List, Record

KEYS = ["a", "b", "$", "_", "", "a b", "@", "0", "é", "\uffff", "😀", "\ud83d", '"\n']
SCALARS = [
    None, True, False, 0, 1, 2, -1, 7, 2**31 - 1, -(2**31), Long(0), Long(1), Long(2**31),
    Long(2**63 - 1), Long(-(2**63)),
    0.0, -0.0, 1.0, 2.5, -0.9, 1e8, 1e-4, 5e-324, 2.0**63, -(2.0**63), math.nan, math.inf, -math.inf,
    *KEYS, "1", " 12\n", "-007", "+.5", "2.9", "1e3", "1e999", "1f", "0x1p1", "NaN", "٣", "true", " TRUE",
    "9223372036854775807", "9223372036854775808", "-9223372036854775808", "9" * 30, "😀" * 61, "\0\b\x1f\x7f\\/\u2028",
]  # fmt: skip


def any_value(random, levels=3, scalars=SCALARS, keys=KEYS):
    shape = random.random() if levels else 0
    if shape < 0.45:
        return random.choice(scalars)
    parts = [any_value(random, levels - 1, scalars, keys) for _ in range(random.randrange(4))]
    return (
        List(parts)
        if shape < 0.7
        else Record((random.choice(keys[: random.choice([3, None])]), part) for part in parts)
    )
