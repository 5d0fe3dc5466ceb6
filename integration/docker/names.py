"""A program whose roles have names that YAML, DNS, Docker or the middleware could take amiss."""

from itertools import pairwise


def relay_race(*roles):
    """Each role adds its name to a word and hands it on. The last shows it."""
    steps = [f'word@{roles[0]} = "{roles[0]}"']
    steps += [f'pass: {giver}( word + " {taker}" ) -> {taker}( word )' for giver, taker in pairwise(roles)]
    return f"aioc {{ {'; '.join(steps)}; _@{roles[-1]} = show( word ) }}"


ROLES = ("N", "n", "no", "_a_b", "Käufer", "买家", "manager")
PROGRAM = relay_race(*ROLES)
SHOWN = f"manager: {' '.join(ROLES)}"
