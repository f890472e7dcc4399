"""Fitting, the dense kernel and reading, against NumPy, OpenBLAS and pandas."""
from datasets import add_sets_option, chosen
from tables import Table, seconds, times
from tool import DRIVER, baseline, cluster, gccfp, measure, paper_for

TIMED = "facebook", "wiki", "coauthor-physics"


def add_options(parser):
    add_sets_option(parser)
    parser.add_argument("--iterations", type=int, default=300, help="of the published method")
    parser.add_argument("--repeats", type=int, default=3, help="the best of this many runs of gccfp counts")


def fitting(options):
    def best(*arguments):
        runs = [cluster(*arguments, "--no-report") for _ in range(options.repeats)]
        return min(run["fit_seconds"] for run in runs), runs[0]["k"]

    table = Table(f"Seconds to fit. NumPy and `paper` run {options.iterations} iterations; gccfp's times are the best of {options.repeats}.",
                  "Set", "K", "NumPy", "`paper`", "Speed-up", "Default", "Default / NumPy")
    for name, folder, k in chosen(options, TIMED):
        numpy = baseline("paper.py", folder, k, options.iterations)["fit_seconds"]
        (paper, _), (default, _) = best(folder, k, *paper_for(options.iterations)), best(folder, k)
        table.row(name, k, seconds(numpy), seconds(paper), times(numpy / paper), seconds(default), times(default / numpy))

    table = Table("The cost of `-k auto`, in seconds.", "Set", "K chosen", "`-k auto`", "At that K", "Ratio")
    for name, folder, _ in chosen(options, TIMED):
        searching, k = best(folder, None)
        given, _ = best(folder, k)
        table.row(name, k, seconds(searching), seconds(given), times(searching / given))


def kernel(options):
    table = Table("An N × K by K × K product on all cores, in GFLOP/s. As in the solver, gccfp writes each block of rows to a buffer that it reuses.",
                  "Set", "N", "K", "Kernel", "gccfp", "OpenBLAS sgemm", "Share")
    for name, folder, k in chosen(options, TIMED):
        rows = gccfp("inspect", folder)["vertices"]
        ours, theirs = measure(*DRIVER, "sgemm", rows, k), baseline("timings.py", "sgemm", rows, k)
        table.row(name, rows, k, ours["kernel"], ours["gflops"], theirs["gflops"], f"{ours['gflops'] / theirs['gflops']:.0%}")


def reading(options):
    table = Table("Milliseconds to read a data folder: the first time in a process, and again. Starting the process and Python's imports are left out.",
                  "Set", "gccfp, first", "pandas, first", "gccfp, again", "pandas, again")
    for name, folder, _ in chosen(options):
        for file in folder.iterdir():
            file.read_bytes()  # so that neither side waits for the disk
        sides = measure(*DRIVER, "read", folder), baseline("timings.py", "read", folder)
        table.row(name, *(round(1000 * side[when]) for when in ("first", "warm") for side in sides))


PARTS = dict(fitting=fitting, kernel=kernel, reading=reading)
