package dev.lacuna.web.api;

import dev.lacuna.formats.ResultFormat;
import dev.lacuna.problem.Constraint;
import dev.lacuna.web.errors.Refusal;
import dev.lacuna.web.http.Parameters;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/**
 * The form in which a result is wanted.
 *
 * @param partial whether a form that cannot carry a status may hold a matrix that is not solved
 * @param brief whether JSON leaves out the matrix
 */
record ResultChoice(ResultFormat format, boolean partial, boolean brief) {

    static final String FORMAT = "format";
    static final String PARTIAL = "partial";
    static final String BRIEF = "brief";

    /** From the two parameters, and without a {@code format} from the request's {@code Accept}. */
    static ResultChoice of(@Nullable String format, @Nullable String partial, HttpServletRequest request) {
        return new ResultChoice(
                format == null ? accepted(request) : Parameters.choice(FORMAT, format, ResultFormat.values()),
                partial != null && isTrue(PARTIAL, partial),
                false);
    }

    /** This choice as the parameter {@code brief} changes it. */
    ResultChoice briefIf(@Nullable String asked) {
        boolean shortens = asked != null && isTrue(BRIEF, asked);
        if (shortens && format != ResultFormat.JSON) {
            throw Refusal.badRequest(
                    "'brief' leaves the matrix out of JSON, and " + format.id() + " holds nothing else. Leave it out.");
        }
        return new ResultChoice(format, partial, shortens);
    }

    /** Refuses, before a job is stored, a form that its result could never take. */
    void requireSuits(Constraint constraint) {
        if (!format.suits(constraint)) {
            throw new Refusal(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "Only a distance problem or a molecule has the points for format=" + format.id()
                            + ". Ask for format=csv.");
        }
    }

    /** The query that asks for the same again. */
    String query() {
        return format == ResultFormat.JSON ? "" : "?" + FORMAT + "=" + format.id() + (partial ? "&partial=true" : "");
    }

    private static boolean isTrue(String name, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw Refusal.badRequest("'" + name + "' is '" + text + "'. Use true or false.");
        };
    }

    /** The form whose most specific match has the highest quality; then the more specific, then the earlier listed. */
    private static ResultFormat accepted(HttpServletRequest request) {
        List<MediaType> ranges = ranges(request);
        if (ranges.equals(List.of(MediaType.ALL))) {
            return ResultFormat.JSON;
        }
        record Match(ResultFormat format, MediaType range) {}
        return Arrays.stream(ResultFormat.values())
                .flatMap(format -> ranges.stream()
                        .filter(range -> range.includes(MediaType.valueOf(format.mediaType())))
                        .min(Comparator.comparingInt(ResultChoice::wildcards))
                        .map(range -> new Match(format, range))
                        .stream())
                .filter(match -> match.range().getQualityValue() > 0)
                .min(Comparator.comparingDouble((Match match) -> -match.range().getQualityValue())
                        .thenComparingInt(match -> wildcards(match.range()))
                        .thenComparingInt(match -> ranges.indexOf(match.range())))
                .map(Match::format)
                .orElseThrow(ResultChoice::noneAcceptable);
    }

    private static List<MediaType> ranges(HttpServletRequest request) {
        try {
            List<MediaType> ranges =
                    MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
            return ranges.isEmpty() ? List.of(MediaType.ALL) : ranges;
        } catch (InvalidMediaTypeException e) {
            throw Refusal.badRequest("The Accept header cannot be read. Give media types, as in 'Accept: text/csv'.");
        }
    }

    private static int wildcards(MediaType range) {
        return (range.isWildcardType() ? 1 : 0) + (range.isWildcardSubtype() ? 1 : 0);
    }

    private static Refusal noneAcceptable() {
        return new Refusal(
                HttpStatus.NOT_ACCEPTABLE,
                "A result has no form that the Accept header allows. Give a format parameter, or accept one of: "
                        + Arrays.stream(ResultFormat.values())
                                .map(ResultFormat::mediaType)
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + ".");
    }
}
