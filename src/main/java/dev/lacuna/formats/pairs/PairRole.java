package dev.lacuna.formats.pairs;

import dev.lacuna.formats.table.placement.LabelMatching;
import java.util.List;
import java.util.regex.Pattern;

/** What a column of a list of pairs holds, and the names that a header may give it. */
enum PairRole {
    ROW("i|row(label)?|(from|source|src|origin|user|customer|rater|reviewer|anchor)(id|node)?|uid|in(put)?fid"),
    COLUMN(
            "j|col(umn(label)?)?|(to|target|dst|dest(ination)?|item|movie|film|product|book|song|tag)(id|node)?|iid|isbn|nearfid"),
    VALUE(
            "value|val|x|d|(near)?dist(ance)?(k?m|mi|miles)?|rangem?|r|rho|pearson|spearman|freq|cor|corr|correlation|cov|covariance|rating|stars|p|probability"),
    LOWER("lower(bound)?|lb|lo|low|min"),
    UPPER("upper(bound)?|ub|up|hi|high|max"),
    WEIGHT("weight|w"),
    FIXED("fixed");

    static final List<PairRole> NUMBERS = List.of(VALUE, LOWER, UPPER, WEIGHT);

    private final Pattern names;

    PairRole(String names) {
        this.names = Pattern.compile(names);
    }

    boolean isCalled(String name) {
        return names.matcher(LabelMatching.key(name)).matches();
    }
}
