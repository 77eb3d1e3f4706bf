import os

# Before NumPy loads: the tests already fill both cores, and idle BLAS threads spin.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
