"""Writes one synthetic section as AnnData and 10x store it, with anndata and h5py as independent writers.

Cells c0 to c11 lie on a line, with a gap after c5. Cell i has i + 1 counts of the gene A (up to c5) or B, and one of
the second gene called A. The stored graph is a path. The encodings before anndata 0.8 are rebuilt with h5py.
"""
import anndata
import h5py
import numpy as np
import pandas as pd
import scipy.sparse as sp

CELLS = [f"c{row}" for row in range(12)]
GENES = ["A", "B", "A", "never"]
ROWS = np.arange(12)
SIDE = ROWS // 6
COUNTS = np.zeros((12, 4), np.float32)
COUNTS[ROWS, SIDE] = ROWS + 1
COUNTS[:, 2] = 1
PLACES = np.column_stack([ROWS + 100.5 * SIDE, np.zeros(12)])
PATH = sp.diags([np.full(11, 0.5)] * 2, [1, -1], format="csr")
REGIONS = np.array(["left", "right"])
CODES = np.append(SIDE[:-1], -1).astype(np.int8)
TEXT = h5py.string_dtype()


def section(matrix):
    obs = pd.DataFrame({"region": pd.Categorical.from_codes(CODES, REGIONS)}, index=CELLS)
    return anndata.AnnData(matrix, obs, pd.DataFrame(index=GENES), obsm={"spatial": PLACES}, dtype=np.float32)


def write_analysed():
    data = section(np.log1p(COUNTS))
    data.raw = data
    data.X = data.X - data.X.mean(axis=0)
    data.layers["counts"] = sp.csr_matrix(COUNTS)
    data.obs["depth"] = COUNTS.sum(axis=1) / 10
    data.obs["even"] = ROWS % 2 == 0
    data.obs["age"] = pd.array([None, *ROWS[1:]], dtype="Int64")
    data.obs["code"] = [f"{row:03}" for row in ROWS]
    data.obs["leiden"] = pd.Categorical(ROWS // 4)
    data.obs["sample"] = pd.Categorical(np.array(["s1", "s2"])[ROWS % 2])
    data.obsm["X_pca"] = np.outer(SIDE - 0.5, np.arange(1, 17)) / 4
    data.obsm["X_umap"] = pd.DataFrame({"u": ROWS % 6 * 10.5 + SIDE, "v": -0.5}, index=CELLS)
    data.obsp["connectivities"] = PATH
    data.obsp["distances"] = sp.diags([np.arange(1.0, 11)], [2], format="csr")
    data.write_h5ad("analysed.h5ad", compression="gzip")


def write_parts(group, matrix):
    for name in ("data", "indices", "indptr"):
        group[name] = getattr(matrix, name)
    return group


def write_version_07():
    with h5py.File("v07.h5ad", "w") as file:
        write_parts(file.create_group("X"), sp.csr_matrix(COUNTS)).attrs.update(
            {"encoding-type": "csr_matrix", "encoding-version": "0.1.0", "shape": COUNTS.shape})
        for name, index, columns in (("obs", CELLS, ["region"]), ("var", GENES, [])):
            file.create_dataset(f"{name}/index", data=index, dtype=TEXT)
            file[name].attrs.update({"encoding-type": "dataframe", "encoding-version": "0.1.0", "_index": "index"})
            file[name].attrs["column-order"] = columns
        file["obs/region"] = CODES
        categories = file.create_dataset("obs/__categories/region", data=REGIONS.tolist(), dtype=TEXT)
        categories.attrs["ordered"] = False
        file["obs/region"].attrs["categories"] = categories.ref
        file["obsm/spatial"] = PLACES


def write_version_06():
    with h5py.File("v06.h5ad", "w") as file:
        for name, matrix in (("X", sp.csr_matrix(COUNTS)), ("uns/neighbors/connectivities", PATH)):
            group = write_parts(file.create_group(name), matrix)
            group.attrs.update(h5sparse_format="csr", h5sparse_shape=matrix.shape)
        file["obs"] = np.array(list(zip(CELLS, CODES)), [("index", "S3"), ("region", "i1")])
        file["var"] = np.array([(gene,) for gene in GENES], [("index", "S5")])
        file["obsm"] = np.array([(place,) for place in PLACES], [("spatial", "f8", 2)])
        file["uns/region_categories"] = REGIONS.astype("S")


def write_10x(name, group, counts, lists):
    with h5py.File(name, "w") as file:
        write_parts(file.create_group(group), sp.csc_matrix(counts.T.astype(np.int32)))["shape"] = counts.T.shape
        for path, texts in {"barcodes": CELLS, **lists}.items():
            file[group][path] = np.array(texts, "S")


def write_spoilt(name, spoil):
    section(COUNTS).write_h5ad(name)
    with h5py.File(name, "r+") as file:
        del file["X"]
        spoil(file)


section(COUNTS).write_h5ad("dense.h5ad")
section(sp.csr_matrix(COUNTS)).write_h5ad("csr.h5ad", compression="lzf")
section(sp.csc_matrix(COUNTS)).write_h5ad("csc.h5ad")
section(COUNTS)[[0, 1, 1]].copy().write_h5ad("twins.h5ad")
section(np.log1p(COUNTS)).write_h5ad("logged.h5ad")
write_analysed()
write_version_07()
write_version_06()
write_10x("v2.h5", "GRCh38", COUNTS, {"gene_names": GENES, "genes": list("1234")})
write_10x("v3.h5", "matrix", np.column_stack([COUNTS, np.full(12, 7)]), {
    "features/name": [*GENES, "CD3"],
    "features/id": list("12345"),
    "features/feature_type": ["Gene Expression"] * 4 + ["Antibody Capture"],
})
write_spoilt("big-endian.h5ad", lambda file: file.create_dataset("X", data=COUNTS.astype(">i2"), chunks=(5, 3)))
write_spoilt("huge.h5ad", lambda file: file.create_dataset("X", (1_000_000, 100_000), "f4", chunks=(100, 100)))
write_spoilt("shuffled.h5ad", lambda file: file.create_dataset("X", data=COUNTS, shuffle=True, compression="lzf"))
write_spoilt("turned.h5ad", lambda file: file.create_dataset("X", data=COUNTS.T))
with h5py.File("genes.loom", "w") as loom:
    loom["matrix"] = COUNTS.T
    loom["row_attrs/Gene"] = np.array(GENES, "S")
    loom["col_attrs/CellID"] = np.array(CELLS, "S")
