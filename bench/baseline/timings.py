"""The best of several timings, as one JSON line. Usage: timings.py read FOLDER | timings.py sgemm ROWS K"""
import json
import sys
import timeit

import numpy as np

from folder import load

if sys.argv[1] == "read":
    seconds = timeit.repeat(lambda: load(sys.argv[2]), number=1, repeat=3)
    print(json.dumps(dict(first=seconds[0], warm=min(seconds[1:]))))
else:
    rows, k = map(int, sys.argv[2:])
    a, b, product = (np.ones(shape, "f4") for shape in ((rows, k), (k, k), (rows, k)))
    seconds = min(timeit.repeat(lambda: np.matmul(a, b, out=product), number=20, repeat=30)) / 20
    print(json.dumps(dict(gflops=2 * rows * k * k / seconds / 1e9)))
