"""Writes one synthetic graph in the binary formats, with NumPy, SciPy, h5py and openpyxl as independent writers.

The graph is a path of four vertices with weights 1, 2 and 3. Vertex i has the features i and 19, and the class i // 2.
ties.parquet holds its edges as Apache Arrow writes them by default; it was made with ParquetSharp.
"""
import zlib

import h5py
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse as sp

edges = np.array([[0, 1, 1], [1, 2, 2], [2, 3, 3]])
adjacency = sp.csc_matrix((edges[:, 2].astype(float), (edges[:, 0], edges[:, 1])), shape=(4, 4))
features = np.eye(4, 20)
features[:, 19] = 1
labels = np.arange(4) // 2


def parts(prefix, matrix):
    return {prefix + name: getattr(matrix, name) for name in ("data", "indices", "indptr", "shape")}


np.savez_compressed("csr.npz", **parts("adj_", adjacency.tocsr()), **parts("attr_matrix.", sp.csr_matrix(features)), labels=labels, metadata=np.array({}))
np.savez("dense.npz", edges=edges.astype(">i4"), x=np.asfortranarray(features, np.float16), y=np.eye(2, dtype=bool)[labels], note=np.array("naïve"))
sp.save_npz("coo.npz", adjacency.tocoo())
np.save("adjacency.npy", adjacency.toarray())
scipy.io.savemat("plain.mat", {"W": adjacency.toarray(), "fea": features.T.astype(np.uint8), "gnd": labels, "title": "path"})
scipy.io.savemat("packed.mat", {"Problem": {"A": adjacency, "name": "path"}, "X": sp.csc_matrix(features), "label": labels[:, None]}, do_compression=True)

with h5py.File("hdf5.mat", "w", userblock_size=512) as file:
    group = file.create_group("A")
    group.attrs["MATLAB_sparse"] = np.uint64(4)
    group["data"], group["ir"], group["jc"] = adjacency.data, adjacency.indices.astype("u8"), adjacency.indptr.astype("u8")
    file.create_dataset("fea", data=features.T, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
    file["gnd"] = labels[None, :].astype(float)
with open("hdf5.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")

with h5py.File("swollen.mat", "w") as file:  # A chunk that holds far more than it declares.
    file.create_dataset("A", (4, 4), "f8", chunks=(4, 4), compression="gzip").id.write_direct_chunk((0, 0), zlib.compress(bytes(100_000)))

book = openpyxl.Workbook()
book.active.append(["A synthetic path"])
for name, rows in {
    "ties": [["Path"], [], ["From", "To", "Weight"], *edges.tolist()],
    "stops": [["stop", "kind"], *([i, "end" if i in (0, 3) else "middle"] for i in range(4))],
}.items():
    sheet = book.create_sheet(name)
    for row in rows:
        sheet.append(row)
book.properties.creator = None
book.save("book.xlsx")
