package lcdagent.fleet.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import java.net.InetSocketAddress;
import java.util.Set;
import lcdagent.net.Secret;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessPolicyTest {
    private static AccessPolicy policy(String address, String token) {
        return new AccessPolicy(
                new InetSocketAddress(address, 8080), Set.of("lcd.example"), token == null ? null : new Secret(token));
    }

    private static int status(Runnable check) {
        try {
            check.run();
            return 200;
        } catch (HttpError error) {
            return error.status();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,localhost:8080,,200",
        "127.0.0.1,[::1]:8080,http://[::1]:8080,200",
        "127.0.0.1,LCD.example,https://lcd.example,200",
        "127.0.0.1,other.example:8080,,403",
        "127.0.0.1,127.0.0.1.example,,403",
        "127.0.0.1,192.0.2.7:8080,,403",
        "127.0.0.1,'',,403",
        "127.0.0.1,localhost:8080,http://localhost:9090,403",
        "127.0.0.1,localhost:8080,null,403",
        "0.0.0.0,192.0.2.7:8080,,200",
        "0.0.0.0,other.example,,403"
    })
    void hostAndOriginMustBeTheConsolesOwn(String address, String host, String origin, int status) {
        Headers headers = origin == null ? Headers.of("Host", host) : Headers.of("Host", host, "Origin", origin);
        assertThat(status(() -> policy(address, null).checkRequest(headers))).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,,,application/json,200",
        "127.0.0.1,,,text/plain,415",
        "0.0.0.0,,,application/json,403",
        "0.0.0.0,t,t,application/json,200",
        "0.0.0.0,t,u,application/json,401",
        "127.0.0.1,t,,application/json,401"
    })
    void sendingNeedsLoopbackOrTheToken(String address, String token, String given, String type, int status) {
        assertThat(status(() -> policy(address, token)
                        .checkSending(Headers.of("Content-Type", type, "Authorization", "Bearer " + given))))
                .isEqualTo(status);
    }
}
