namespace Gccfp.IO.Tests.Reading;

/// <summary>Small files of the text formats, which use the corners of their specifications. Each graph is the path a-b-c with weights 1 and 2.</summary>
internal static class Samples
{
    public static Dictionary<string, string> Graphs { get; } = new()
    {
        ["g.graphml"] = """
            <?xml version="1.0" encoding="UTF-8"?>
            <!DOCTYPE graphml SYSTEM "graphml.dtd">
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:drawing">
              <key id="k" for="node" attr.name="kind" attr.type="string"><default>tea</default></key>
              <key id="w" for="edge" attr.name="Weight" attr.type="double"><default>2</default></key>
              <key id="d" for="node" yfiles.type="nodegraphics"/>
              <graph edgedefault="directed">
                <edge source="a" target="b"><data key="w">1.0</data></edge>
                <node id="a"><data key="d"><y:Shape><y:Label>A</y:Label></y:Shape></data></node>
                <node id="b"><graph><node id="c"/></graph><data key="k"><![CDATA[cake]]></data></node>
                <edge source="c" target="b"/>
              </graph>
            </graphml>
            """,
        ["g.gexf"] = """
            <gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
              <attributes class="node"><attribute id="0" title="kind" type="string"><default>tea</default></attribute></attributes>
              <attributes class="edge"><attribute id="0" title="weight" type="float"/></attributes>
              <nodes><node id="a" label="A"/><node id="b" label="B"><nodes><node id="c" label="C"/></nodes><attvalues><attvalue for="0" value="cake"/></attvalues></node></nodes>
              <edges><edge source="a" target="b"/><edge source="b" target="c"><attvalues><attvalue for="0" value="2"/></attvalues></edge></edges>
            </graph></gexf>
            """,
        ["g.gml"] = """
            # a path
            Creator "nobody [really]"
            graph [ directed 0
              node [ id 10 label "a" kind "tea" graphics [ x 1.0 kind "box" ] ]
              node [ id 20 label "&#98;" kind "cake" ] node [id 30 label "c" kind "tea"]
              edge [ source 10 target 20 ] edge [ source 20 target 30 value 2.0E0 ]
            ]
            """,
        ["g.net"] = """
            % a path
            *Network path
            *Vertices 3
            1 "a" 0.1 0.2 ellipse kind tea ic Red
            2 b 0.3 0.4 ellipse kind cake
            3 "c" 0.5 0.6 box kind "tea"
            *Edgeslist
            1 2
            *Matrix
            0 0 0
            0 0 2
            0 0 0
            """,
    };

    /// <summary>Every other text format, by a name that it is known by.</summary>
    public static Dictionary<string, string> Others { get; } = new()
    {
        ["g.csv"] = "Report\n\nSource,Target,Weight\n\"a, 1\",b,1.5\nb,c,2\n",
        ["nodes.csv"] = "Id;kind;area;day;tags\na;tea;1,5;2020-01-02;x|y\nb;tea;2,5;2021-03-04;y|z\nc;cake;;2022-05-06;x\n",
        ["features.tsv"] = "vertex\tfeature\tvalue\na\ttea\t2\nb\tcake\t-1\n",
        ["g.mtx"] = "%%MatrixMarket matrix coordinate real symmetric\n% a path\n3 3 2\n2 1 1\n3 2 2\n",
        ["array.mtx"] = "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n2\n0\n",
        ["g.paj"] = "*Partition side\n*Vertices 3\n1\n1\n2\n*Network path\n*Vertices 3\n*Arcs\n1 2\n2 3 2\n*Vector size\n*Vertices 3\n0.5\n1.5\n1.5\n",
        ["g.sif"] = "old mill\tpp\tb\tc\nd\n",
        ["g.json"] = """{"a": [1, 2], "b": ["\u00e9"], "c": []}""",
        ["g.gmt"] = "SET1\tna\ta\tb\nSET2\thttp://example.org\tb\n",
        ["g.gaf"] = "!gaf-version: 2.2\nDB\tP1\ta\tenables\tGO:1\tR\tIDA\t\tF\t\tA1\tprotein\ttaxon:1\t20200101\tDB\nDB\tP2\tb\tNOT|involved_in\tGO:2\tR\tIDA\t\tP\t\tB1|b2\tprotein\ttaxon:1\t20200101\tDB\n",
        ["g.content"] = "a\t0\t1\tx\nb\t1\t0\ty\n",
        ["out1.txt"] = "node_id\tfeature\tlabel\n0\t0,0,0,1\t3\n1\t1,0,0,0\t4\n",
    };
}
