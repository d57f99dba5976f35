package lcdagent.testing;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolverProvider;
import java.util.stream.Stream;

/** Host names for tests, which no name server is asked about. Java finds this class as a service. */
public final class Names extends InetAddressResolverProvider {
    /** Has three loopback addresses, and no test listens on the first. So has any name that ends like this. */
    public static final String SEVERAL = "several.test";

    public static final String UNKNOWN = "unknown.test";

    @Override
    public InetAddressResolver get(Configuration configuration) {
        InetAddressResolver system = configuration.builtinResolver();
        return new InetAddressResolver() {
            @Override
            public Stream<InetAddress> lookupByName(String host, LookupPolicy policy) throws UnknownHostException {
                if (host.equals(UNKNOWN)) {
                    throw new UnknownHostException(host);
                }
                return host.endsWith(SEVERAL)
                        ? Stream.of("127.0.0.2", "127.0.0.1", "::1").map(InetAddress::ofLiteral)
                        : system.lookupByName(host, policy);
            }

            @Override
            public String lookupByAddress(byte[] address) throws UnknownHostException {
                return system.lookupByAddress(address);
            }
        };
    }

    @Override
    public String name() {
        return "test names";
    }
}
