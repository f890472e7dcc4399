"""The examples of the docs, the notebook and the R recipe run as they are written."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import nbclient
import nbformat
import pandas as pd
import pytest

import gccfp_engine


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    assert found
    return "\n".join(found)


def test_the_readme(repository, capsys):
    shutil.copytree(repository / "samples", "samples")
    exec(blocks(repository / "README.md", "python"), {})
    assert "Name: cluster, Length: 400" in capsys.readouterr().out


def test_the_manual(repository):
    shutil.copytree(repository / "samples", "samples")
    names = {}
    exec(blocks(repository / "docs/python.md", "python"), names)
    assert names["people"].groupby("cluster")["town"].unique().map(len).tolist() == [1, 1]
    assert names["labels"].tolist() == names["people"]["cluster"].tolist()


def test_the_notebook_ends_with_the_report(repository):
    notebook = nbformat.read(repository / "python/dishes.ipynb", as_version=4)
    nbformat.validate(notebook)
    nbclient.execute(notebook, cwd=repository / "python", startup_timeout=300)
    report = notebook.cells[-1].outputs[-1].data["text/html"]
    assert report.startswith("<iframe") and "almond crumble" in report


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed.")
def test_the_r_recipe(repository, planted, assert_planted):
    Path("gccfp").symlink_to(gccfp_engine.find("Gccfp.Cli"))
    people = planted.people.sample(frac=1, random_state=0)
    people.to_csv("people.csv", index_label="name")
    planted.edges.to_csv("edges.csv", index=False)
    Path("recipe.R").write_text(blocks(repository / "docs/python.md", "r") + """
        graph <- graph_from_data_frame(read.csv("edges.csv"), directed = FALSE, vertices = read.csv("people.csv"))
        membership <- cluster_gccfp(graph, "-k", 3)
        stopifnot(modularity(graph, membership) > 0.5)
        write.csv(data.frame(membership), "membership.csv")""")
    path = os.pathsep.join([os.getcwd(), os.environ["PATH"]])
    subprocess.run(["Rscript", "recipe.R"], check=True, env=os.environ | {"PATH": path})
    membership = pd.read_csv("membership.csv", index_col=0)["membership"]
    assert membership.index.tolist() == people.index.tolist()
    assert set(membership) == {1, 2, 3}
    assert_planted(membership, people["town"])
