package io.montecell.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Unpacks and runs what the build made, as a user would. */
public final class Programs {
  private static final int OWNER_MAY_RUN = 0x40;

  private Programs() {}

  /** Unzips an archive in target/ and returns the folder that it holds. */
  public static Path unzip(String archive, Path folder) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(Path.of("target", archive)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
          file.toFile().setExecutable((entry.getUnixMode() & OWNER_MAY_RUN) != 0);
        }
      }
    }
    return folder.resolve("montecell");
  }

  /** The command that runs a class in a new JVM like this one. */
  public static List<String> java(List<String> flags, Class<?> main, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.of(
            List.of(java),
            flags,
            List.of("-cp", System.getProperty("java.class.path"), main.getName()),
            List.of(arguments))
        .flatMap(List::stream)
        .toList();
  }

  /** Runs a command in a folder, checks that it succeeds, and returns the lines of its stdout. */
  public static List<String> output(ProcessBuilder command, Path folder)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "stdout", ".txt");
    Path err = Files.createTempFile(folder, "stderr", ".txt");
    command.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    int status = command.start().waitFor();
    assertThat(status).as("%s: %s", command.command(), Files.readString(err)).isZero();
    return Files.readAllLines(out);
  }
}
