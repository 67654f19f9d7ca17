package dev.lacuna;

import static org.assertj.core.api.Assertions.assertThat;

import javax.management.JMException;
import org.junit.jupiter.api.Test;
import org.springframework.mock.env.MockEnvironment;

class CompilerFocusTest {
    @Test
    void theCompilerTakesADirectiveThatNamesTheFrameworksAndNoSolver() throws JMException {
        CompilerFocus.apply();
        String inForce = CompilerFocus.command("compilerDirectivesPrint").toString();
        CompilerFocus.command("compilerDirectivesClear");

        assertThat(inForce)
                .contains("org/springframework/", "org/h2/", "Exclude:true")
                .doesNotContain("dev/lacuna/families", "dev/lacuna/formats", "dev/lacuna/jobs/codec");
    }

    @Test
    void theSettingDecidesWhateverTheCores() {
        assertThat(CompilerFocus.isWanted(new MockEnvironment().withProperty("lacuna.focus-compiler", "true")))
                .isTrue();
        assertThat(CompilerFocus.isWanted(new MockEnvironment().withProperty("lacuna.focus-compiler", "false")))
                .isFalse();
    }
}
