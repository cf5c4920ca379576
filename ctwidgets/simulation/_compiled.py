"""The kernels, compiled. Only this module imports numba, and it is imported on first need."""

from inspect import getmembers, isfunction

import numba
from numba.extending import register_jitable

from ctwidgets.simulation import _person_kernel

for _, _function in getmembers(_person_kernel, isfunction):
    if _function.__module__ == _person_kernel.__name__:
        register_jitable(_nrt=False, error_model="numpy", forceinline=True)(_function)

person_kernel = numba.njit(nogil=True, cache=True, _nrt=False)(_person_kernel.run)
