using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Rig.Planting;

internal static class ContainerPlans
{
    public static Container Build(
        this ContainerPlan plan,
        double hub,
        ImmutableArray<double> loads,
        ContainerStructure structure
    )
    {
        var rules = EmptyContainer.Put(plan.Rules, structure).With(ClearHub.Radius, hub).With(LimitedLoads.Most, loads);
        return (plan with { Rules = rules }).Build();
    }
}
