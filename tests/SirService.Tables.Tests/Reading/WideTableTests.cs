using SirService.Tables.Containers.Shared;
using SirService.Tables.Reading.Layouts;

namespace SirService.Tests;

public class WideTableTests
{
    [Fact]
    public void Judging_every_column_looks_at_each_cell_only_a_few_times()
    {
        const int Columns = 1000;
        int looks = 0;
        string Cell(int column)
        {
            looks++;
            return "7";
        }

        var layout = new Layout(title: [], header: null, sample: [new Row(line: 1, Columns, Cell)], across: []);

        Assert.All(layout.AllColumns, column => Assert.True(new ColumnSample(layout, column).HoldsNumbers));
        Assert.InRange(looks, Columns, 10 * Columns);
    }
}
