"""The number infected under the paper's rules, from one pool of infectious people.

Only the order of events matters, so there is no clock, and contacts that would fail are never
drawn. A diagnosis marks a component dead, and its members leave the pool when next drawn: each
person costs two turns of the loop, one to enter and one to leave. Outcomes are picked by masks,
since a processor cannot predict a random branch.
"""

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types, uint64
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

Array = NDArray[Any]

# Rates and chances are integers, in units of which CERTAIN make one.
CERTAIN = 2**62
ONE = np.uint64(1)
BYTES_PER_PERSON = 5
# A larger pool outgrows the processor's cache.
LARGE, ROUND_UP = np.uint64(2**15), np.uint64(2**9 - 1)
STRIDE, FLIP = np.uint64(0xA0761D6478BD642F), np.uint64(0xE7037ED1A0B428DB)
# What the state gains in 8 and in 16 turns.
SOON, LATER = (np.uint64(2 * turns * int(STRIDE) % 2**64) for turns in (8, 16))


class Rules(NamedTuple):
    """Rates per infectious person, and cuts that sort a uniform number into kinds of infection.

    In order, the kinds are: a user who starts a component, a user who joins the infector's, a
    non-user who joins it, and a non-user who starts one.
    """

    infection: np.uint64  # while only the first case is not susceptible
    depletion: np.uint64  # what each infection takes off that rate
    removal: np.uint64
    testing_fraction: np.uint64
    joins_user_from: np.uint64
    joins_non_user_from: np.uint64
    user_below: np.uint64
    joins_below: np.uint64


class Workspace(NamedTuple):
    pool: Array  # twice a person's component, plus one for an app-user
    alive: Array  # by component


def workspace(capacity: int) -> Workspace:
    return Workspace(np.empty(capacity + 1, np.uint32), np.empty(capacity + 1, np.uint8))


def _type_wide_product(_: Any, a: Any, b: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, factors: Any) -> Any:
        wide, narrow = ir.IntType(128), ir.IntType(64)
        product = builder.mul(*(builder.zext(factor, wide) for factor in factors))
        halves = [builder.lshr(product, wide(64)), product]
        halves = [builder.trunc(half, narrow) for half in halves]
        return context.make_tuple(builder, signature.return_type, halves)

    return types.UniTuple(uint64, 2)(uint64, uint64), emit


def _type_prefetch(_: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        hints = [cgutils.int32_t(hint) for hint in (0, 3, 1)]  # to read, keep close, as data
        kind = ir.FunctionType(ir.VoidType(), [address.type, *(hint.type for hint in hints)])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, *hints])

    return types.void(array, uint64), emit


# The high and low halves of a 128-bit product.
wide_product: Any = intrinsic(_type_wide_product)
# Start loading array[index] without waiting for it. Any index is safe.
prefetch: Any = intrinsic(_type_prefetch)


def scramble(state: np.uint64) -> np.uint64:
    """The output function of wyrand, whose state advances by STRIDE."""
    high, low = wide_product(state, state ^ FLIP)
    return high ^ low


def choose(condition: np.uint64, if_one: np.uint64, if_zero: np.uint64) -> np.uint64:
    return if_zero ^ (-condition & (if_one ^ if_zero))


def spread(rules: Rules, work: Workspace, state: np.uint64, stop: Array) -> np.uint64:
    """The number infected in one run, or one more than `work` can hold."""
    pool, alive = work
    capacity = uint64(len(pool) - 1)
    infection = rules.infection
    size = infected = components = ONE
    pool[0], alive[0] = scramble(state) >> uint64(2) < rules.user_below, 1
    while size and infected <= capacity and not stop[0]:
        state += STRIDE + STRIDE
        places = size
        if size > LARGE:
            # Rounded up, the number of places seldom changes, so later turns can be foreseen.
            places = (size | ROUND_UP) + ONE
            prefetch(pool, wide_product(scramble(state + LATER), places)[0])
            soon = min(wide_product(scramble(state + SOON), places)[0], size - ONE)
            prefetch(alive, uint64(pool[soon]) >> ONE)
        # What is left after picking a place is uniform too, with at least 37 bits.
        place, left = wide_product(scramble(state), places)
        if place >= size:
            continue
        chance = left >> uint64(2)
        event, _ = wide_product(scramble(state - STRIDE), infection + rules.removal)

        person = uint64(pool[place])
        component = person >> ONE
        is_alive = uint64(alive[component])
        is_contact = uint64(event < infection)
        infects = is_alive & is_contact
        joins_from = choose(person & ONE, rules.joins_user_from, rules.joins_non_user_from)
        joins = uint64(joins_from <= chance) & uint64(chance < rules.joins_below)
        child = choose(joins, component, components) << ONE | uint64(chance < rules.user_below)

        # Writes past the last person and the last component count only if someone is infected.
        alive[component] = is_alive & (is_contact | uint64(chance >= rules.testing_fraction))
        alive[components] = 1
        pool[size] = child
        pool[place] = choose(infects, person, uint64(pool[size - ONE]))
        size += infects + infects - ONE
        infected += infects
        components += infects & ~joins
        infection -= -infects & rules.depletion
    return infected


def run(
    rules: Rules, work: Workspace, key: np.uint64, first: int, infected: Array, stop: Array
) -> None:
    """Fill `infected` with runs `first`, `first` + 1, …"""
    for index in range(len(infected)):
        infected[index] = spread(rules, work, scramble(key + uint64(first + index) * STRIDE), stop)
