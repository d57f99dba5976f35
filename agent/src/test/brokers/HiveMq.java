import com.hivemq.embedded.EmbeddedHiveMQ;

/** java -cp 'lib/*' HiveMq.java, in a folder that has conf/config.xml. With no extension, anyone may connect. */
void main() throws Exception {
    EmbeddedHiveMQ.builder()
            .withConfigurationFolder(Path.of("conf"))
            .withDataFolder(Path.of("data"))
            .withExtensionsFolder(Path.of("extensions"))
            .build()
            .start()
            .join();
    Thread.currentThread().join();
}
