using System.IO.Compression;
using System.Security;
using System.Text.RegularExpressions;

namespace Gccfp.IO.Exporting;

/// <summary>Streams the vertex table as a one-sheet workbook. Text cells have the text format, so they stay text even when edited.</summary>
internal static partial class WorkbookWriter
{
    private const int MostRows = 1_048_575, LongestCell = 32_767;
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006", Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private static readonly (string Name, string Xml)[] FixedParts =
    [
        ("[Content_Types].xml", $"""
            <Types xmlns="{Package}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>
            <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{Types}.worksheet+xml"/></Types>
            """),
        ("_rels/.rels", $"""<Relationships xmlns="{Package}/relationships"><Relationship Id="rId1" Type="{Links}/officeDocument" Target="xl/workbook.xml"/></Relationships>"""),
        ("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets><sheet name="vertices" sheetId="1" r:id="rId1"/></sheets></workbook>"""),
        ("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="{Package}/relationships"><Relationship Id="rId1" Type="{Links}/worksheet" Target="worksheets/sheet1.xml"/>
            <Relationship Id="rId2" Type="{Links}/styles" Target="styles.xml"/></Relationships>
            """),
        ("xl/styles.xml", $"""
            <styleSheet xmlns="{Main}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>
            <cellXfs count="3"><xf numFmtId="0" xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>
            """),
    ];

    public static void Write(Stream output, ExportTable table)
    {
        if (table.Graph.VertexCount > MostRows)
        {
            throw new InputException(
                $"A sheet holds at most {MostRows:N0} rows, and the graph has {table.Graph.VertexCount:N0} vertices; export to .csv or .parquet.");
        }

        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((string name, string xml) in FixedParts)
        {
            using StreamWriter part = OpenPart(zip, name);
            part.Write(xml);
        }

        using StreamWriter sheet = OpenPart(zip, "xl/worksheets/sheet1.xml");
        sheet.Write($"""<worksheet xmlns="{Main}"><dimension ref="A1:{Letters(table.Columns.Count - 1)}{table.Graph.VertexCount + 1}"/>""");
        sheet.Write("""<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>""");
        sheet.Write($"""<cols><col min="1" max="{table.Columns.Count}" width="18" customWidth="1"/></cols><sheetData>""");
        WriteRow(sheet, 1, table.Columns.Select(column => (CellKind.Text, (string?)column.Name)), table);
        foreach (int vertex in table.Vertices())
        {
            WriteRow(sheet, vertex + 2, table.Columns.Select(column => (column.Kind, column.Cell(vertex))), table);
        }

        sheet.Write("</sheetData></worksheet>");
    }

    private static StreamWriter OpenPart(ZipArchive zip, string name)
    {
        var part = new StreamWriter(zip.CreateEntry(name).Open());
        part.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        return part;
    }

    private static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    private static void WriteRow(StreamWriter sheet, int row, IEnumerable<(CellKind Kind, string? Text)> cells, ExportTable table)
    {
        sheet.Write($"""<row r="{row}">""");
        foreach ((int column, (CellKind kind, string? text)) in cells.Index())
        {
            sheet.Write(text is null ? ""
                : kind == CellKind.Boolean ? $"""<c r="{Letters(column)}{row}" t="b"><v>{(text == "true" ? 1 : 0)}</v></c>"""
                : kind != CellKind.Text ? $"""<c r="{Letters(column)}{row}"><v>{text}</v></c>"""
                : $"""<c r="{Letters(column)}{row}" s="{(row == 1 ? 2 : 1)}" t="inlineStr"><is><t xml:space="preserve">{Escape(text, table)}</t></is></c>""");
        }

        sheet.Write("</row>");
    }

    private static string Escape(string text, ExportTable table)
    {
        if (text.Length > LongestCell)
        {
            table.Warnings.Add($"Text longer than a sheet's limit of {LongestCell:N0} characters was cut; .csv and .parquet keep it whole.");
            text = text[..(char.IsLowSurrogate(text[LongestCell]) ? LongestCell - 1 : LongestCell)];
        }

        return SecurityElement.Escape(Unwritable().Replace(text, match => $"_x{(int)match.Value[0]:X4}_")).Replace("\r", "&#13;", StringComparison.Ordinal);
    }

    /// <summary>What XML cannot hold, and the start of text that looks like the workbook's escape for it.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();
}
