namespace SirService.Core.Numerics;

internal static class Graph
{
    /// <summary>The strongly connected components, each after all that it has an edge to (Kosaraju's algorithm).</summary>
    public static List<int[]> Components(int size, Func<int, int, bool> hasEdge)
    {
        List<int> finished = new(size);
        var search = new Search(size);
        Func<int, int, bool> reversed = (from, to) => hasEdge(to, from);
        for (int node = 0; node < size; node++)
            search.Visit(node, reversed, finished);

        List<int[]> components = [];
        List<int> members = [];
        search = new Search(size);
        for (int i = size - 1; i >= 0; i--)
        {
            members.Clear();
            search.Visit(finished[i], hasEdge, members);
            if (members.Count > 0)
                components.Add([.. members]);
        }

        return components;
    }

    /// <summary>Which nodes can be reached from <paramref name="starts"/>, these included.</summary>
    public static bool[] Reach(int size, IEnumerable<int> starts, Func<int, int, bool> hasEdge)
    {
        var search = new Search(size);
        List<int> finished = [];
        foreach (int start in starts)
            search.Visit(start, hasEdge, finished);
        return search.Seen;
    }

    private readonly struct Search(int size)
    {
        private readonly int[] nextNeighbour = new int[size];
        private readonly int[] path = new int[size];

        public bool[] Seen { get; } = new bool[size];

        public void Visit(int start, Func<int, int, bool> hasEdge, List<int> finished)
        {
            if (Seen[start])
                return;
            (Seen[start], path[0]) = (true, start);
            for (int depth = 0; depth >= 0; )
            {
                int node = path[depth];
                ref int next = ref nextNeighbour[node];
                while (next < size && (Seen[next] || !hasEdge(node, next)))
                    next++;
                if (next < size)
                    (Seen[next], path[++depth]) = (true, next);
                else
                    finished.Add(path[depth--]);
            }
        }
    }
}
