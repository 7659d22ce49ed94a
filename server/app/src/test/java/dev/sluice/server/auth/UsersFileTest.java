package dev.sluice.server.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.access.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsersFileTest {
  /** The hash is that of Python's {@code hashlib.pbkdf2_hmac}. */
  private static final String RELEASED_LINE =
      "ann:read-only:pbkdf2-sha256$1000$MDEyMzQ1Njc4OWFiY2RlZg==$FxzjzyXbYP+/+Z/3DmK+deR/iul1d1KdKTotD1uNk5s=";

  @Test
  void aLineAsItWasFirstReleasedStillLetsItsUserIn(@TempDir Path folder) throws IOException {
    Authenticator users =
        Authenticator.of(Files.writeString(folder.resolve("users"), RELEASED_LINE));
    Caller ann = Caller.LOCAL.withCredentials(new Credentials("ann", "größe"));
    assertThat(users.login(ann).user()).isEqualTo(new User("ann", true));
  }
}
