package org.axialcube.internal.query.axis;

import java.util.HashMap;
import java.util.Map;
import org.axialcube.internal.compute.aggregate.GroupBy;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.Vector;

/** Gives one code to each combination of the grouping keys that one axis determines. */
public final class AxisKeys {
    private final int part;
    private final int[] allCodes;
    private final GroupBy.CodedKeys all;
    private int[] codes;
    private GroupBy.CodedKeys coded;

    /**
     * Keeps the combinations that occur among some classes.
     *
     * @param values each key's value for each of the classes, by the key's position in the grouping
     * @param numbers a number from 0 for each of the classes, which two share only if they have the same combination
     */
    AxisKeys(int part, ClassSet classes, Map<Integer, Vector> values, int[] numbers) {
        int[] representatives = DictionaryColumn.representatives(numbers);
        this.part = part;
        this.allCodes = new int[classes.marks().length];
        for (int i = 0; i < numbers.length; i++) {
            allCodes[classes.classes()[i]] = numbers[i];
        }
        this.all = gather(values, representatives, representatives.length);
        this.codes = allCodes;
        this.coded = all;
    }

    private static GroupBy.CodedKeys gather(Map<Integer, Vector> values, int[] representatives, int count) {
        Map<Integer, Vector> gathered = new HashMap<>();
        for (Map.Entry<Integer, Vector> key : values.entrySet()) {
            gathered.put(
                    key.getKey(), new Vector(key.getValue().type()).gather(key.getValue(), representatives, count));
        }
        return new GroupBy.CodedKeys(count, gathered);
    }

    /** Renumbers the combinations among the selected classes, so the group space is no larger than the filters allow. */
    void narrowTo(ClassSet selected) {
        int[] numbersFromOne = new int[all.cardinality()];
        int[] representatives = new int[Math.min(selected.size(), all.cardinality())];
        int count = 0;
        codes = codes == allCodes ? new int[allCodes.length] : codes;
        for (int each : selected.classes()) {
            int code = allCodes[each];
            if (numbersFromOne[code] == 0) {
                representatives[count] = code;
                numbersFromOne[code] = ++count;
            }
            codes[each] = numbersFromOne[code] - 1;
        }
        coded = gather(all.values(), representatives, count);
    }

    /** Returns which part of the {@link GroupBy}'s key these codes are. */
    public int part() {
        return part;
    }

    /** Each selected class's code. */
    int[] codes() {
        return codes;
    }

    public GroupBy.CodedKeys coded() {
        return coded;
    }
}
