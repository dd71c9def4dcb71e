package org.axialcube.internal.query.rewrite;

import java.util.HashMap;
import java.util.Map;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanOperation;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.SharedPlan;
import org.axialcube.internal.query.plan.WindowPlan;

/**
 * Shares each limit or window that a plan has more than once, before any filter or choice of columns can make its uses
 * differ. Such an operator chooses among ties, and two runs of it could choose differently. Every use of a {@code WITH} query
 * must see the same rows.
 */
final class RepeatedChoices {
    private final Map<Plan, Integer> uses = new HashMap<>();

    private RepeatedChoices() {}

    static Plan share(Plan plan) {
        RepeatedChoices choices = new RepeatedChoices();
        choices.count(plan);
        return choices.uses.values().stream().anyMatch(count -> count > 1) ? choices.replace(plan) : plan;
    }

    private static boolean chooses(Plan plan) {
        boolean limits = plan instanceof SelectPlan select && !select.limit().keepsAll();

        return (limits || plan instanceof WindowPlan) && Plans.isInvariant(plan);
    }

    private void count(Plan plan) {
        if (!chooses(plan) || uses.merge(plan, 1, Integer::sum) == 1) {
            plan.inputs().forEach(this::count);
            Plans.subqueries(plan).forEach(this::count);
        }
    }

    private Plan replace(Plan plan) {
        Plan replaced = plan.map(this::replace, expression -> PlanOperation.mapPlans(expression, this::replace));
        return chooses(plan) && uses.getOrDefault(plan, 0) > 1 ? new SharedPlan(replaced) : replaced;
    }
}
