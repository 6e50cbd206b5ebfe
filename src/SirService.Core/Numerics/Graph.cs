namespace SirService.Core.Numerics;

/// <summary>Searches of a directed graph whose nodes are numbered from 0, and whose edges a function tells.</summary>
internal static class Graph
{
    /// <summary>The strongly connected components, each after all that it has an edge to.</summary>
    public static List<int[]> Components(int size, Func<int, int, bool> hasEdge)
    {
        // Kosaraju's algorithm. A search against the edges orders the nodes so that a search along them, from the
        // last to finish, never leaves a component except for those already found.
        List<int> finishingOrder = new(size);
        var backwards = new DepthFirstSearch(size, (from, to) => hasEdge(to, from));
        for (int node = 0; node < size; node++)
            backwards.Visit(node, finishingOrder);

        List<int[]> components = [];
        List<int> members = [];
        var forwards = new DepthFirstSearch(size, hasEdge);
        for (int i = size - 1; i >= 0; i--)
        {
            members.Clear();
            forwards.Visit(finishingOrder[i], members);
            if (members.Count > 0)
                components.Add([.. members]);
        }

        return components;
    }

    /// <summary>Which nodes can be reached from <paramref name="starts"/>, these included.</summary>
    public static bool[] Reach(int size, IEnumerable<int> starts, Func<int, int, bool> hasEdge)
    {
        var search = new DepthFirstSearch(size, hasEdge);
        List<int> finished = [];
        foreach (int start in starts)
            search.Visit(start, finished);
        return search.Seen;
    }

    // It keeps its own path, so that a long chain cannot overflow the stack.
    private readonly struct DepthFirstSearch(int size, Func<int, int, bool> hasEdge)
    {
        private readonly int[] nextToTry = new int[size];
        private readonly Stack<int> path = new(size);

        public bool[] Seen { get; } = new bool[size];

        /// <summary>Lists each unseen node that the start leads to, once all its neighbours are seen.</summary>
        public void Visit(int start, List<int> finished)
        {
            if (Seen[start])
                return;

            Enter(start);
            while (path.TryPeek(out int node))
            {
                if (UnseenNeighbour(node) is { } neighbour)
                    Enter(neighbour);
                else
                    finished.Add(path.Pop());
            }
        }

        private void Enter(int node)
        {
            Seen[node] = true;
            path.Push(node);
        }

        private int? UnseenNeighbour(int node)
        {
            for (int other = nextToTry[node]; other < size; other++)
            {
                if (!Seen[other] && hasEdge(node, other))
                {
                    nextToTry[node] = other + 1;
                    return other;
                }
            }

            return null;
        }
    }
}
