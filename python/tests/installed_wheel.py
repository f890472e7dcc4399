"""What only an installed wheel can show. .ci/check-wheel runs these."""
import os
import re
import shutil
import subprocess
import sys
from importlib.metadata import requires
from pathlib import Path

import pytest

import gccfp


def test_the_package_is_the_installed_one_and_no_dotnet_is_in_reach():
    assert Path(gccfp.__file__).is_relative_to(sys.prefix)
    assert shutil.which("dotnet") is None
    assert [re.match(r"\w+", requirement)[0] for requirement in requires("gccfp")] == ["numpy", "pandas"]


def test_the_command_is_installed(repository):
    subprocess.run(["gccfp", "cluster", repository / "samples/dishes", "-k", "6", "-o", "out"], check=True)
    assert gccfp.load("out").labels.nunique() == 6
    assert subprocess.run(["gccfp", "cluster"]).returncode == 2


def test_the_engine_loads_no_dotnet_icu_or_libssl_of_the_system(repository):
    gccfp.cluster(repository / "samples/dishes").save("out")
    engines = [stat.parent for stat in Path("/proc").glob("[0-9]*/stat") if is_child(stat)]
    libraries = {line.split()[-1] for engine in engines for line in (engine / "maps").read_text().splitlines()}
    assert any(library.endswith("libcoreclr.so") for library in libraries)
    foreign = [library for library in libraries if not library.startswith(sys.prefix)]
    assert not [library for library in foreign if re.search("coreclr|hostfxr|libicu|libssl|libcrypto", library)]


def is_child(stat):
    try:
        return int(stat.read_text().rpartition(") ")[2].split()[1]) == os.getpid()
    except OSError:
        return False


def test_it_imports_no_optional_library():
    code = """if True:
        import sys
        sys.modules.update(dict.fromkeys(["scipy", "networkx", "igraph", "sklearn"]))
        import gccfp
        print(gccfp.Clusterer(2).fit_predict([(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5)]).size)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "6\n"


@pytest.mark.skipif("avx512vl" not in Path("/proc/cpuinfo").read_text(), reason="This processor has no AVX-512.")
def test_the_kernels_use_avx512(repository):
    disassemble = {"DOTNET_JitDisasm": "Gccfp.Algebra.*Kernel*:*", "DOTNET_JitStdOutFile": "compiled.txt"}
    arguments = ["cluster", repository / "samples/dishes", "-k", "32", "--method", "paper", "-o", "out"]
    subprocess.run(["gccfp", *arguments], check=True, env=os.environ | disassemble)
    assert re.search(r"Avx512Simd.*vfmadd\w+ +zmm", Path("compiled.txt").read_text(), re.DOTALL)
