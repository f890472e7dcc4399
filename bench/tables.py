"""Markdown tables, printed a row at a time."""
import statistics


def mean(results, key="nmi"):
    return statistics.fmean(result[key] for result in results)


def times(ratio):
    return f"{ratio:.2f}×"


def seconds(value):
    return f"{value:.3f}" if value < 1 else f"{value:.2f}" if value < 10 else f"{value:.1f}"


class Table:
    def __init__(self, caption, *columns):
        self.rows = []
        print(f"\n{caption}\n")
        self.row(*columns)
        print("|---|" + "--:|" * (len(columns) - 1), flush=True)
        self.rows.clear()

    def row(self, *cells):
        """A float gets one decimal, and None an empty cell."""
        self.rows.append(cells)
        texts = ("" if cell is None else f"{cell:.1f}" if isinstance(cell, float) else f"{cell:,}" if isinstance(cell, int) else cell for cell in cells)
        print("| " + " | ".join(texts) + " |", flush=True)

    def mean_row(self):
        """Adds the mean of every column that holds only floats, and returns that row."""
        columns = list(zip(*self.rows))[1:]
        self.row("**Mean**", *(statistics.fmean(column) if all(isinstance(cell, float) for cell in column) else None for column in columns))
        return self.rows[-1]
