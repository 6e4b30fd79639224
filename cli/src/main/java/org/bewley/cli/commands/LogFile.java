package org.bewley.cli.commands;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.core.joran.spi.JoranException;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.logging.LoggingSystem;

/** Keeps the libraries' logs off the terminal. */
final class LogFile {
    private LogFile() {}

    /** Sends all logs to a file, and Bewley's own warnings to standard error too. */
    static void open(Path file) {
        // Kafka logs before Spring starts, and Spring would then put everything back on the terminal.
        System.setProperty(LoggingSystem.SYSTEM_PROPERTY, LoggingSystem.NONE);
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        LoggerContext logs = context();
        logs.reset();
        logs.putProperty("file", file.toString());
        JoranConfigurator configurator = new JoranConfigurator();
        configurator.setContext(logs);
        try {
            configurator.doConfigure(LogFile.class.getResource("log-file.xml"));
        } catch (JoranException e) {
            throw new IllegalStateException("cannot log to " + file, e);
        }
    }

    /** For commands that report failures themselves. */
    static void none() {
        context().getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
    }

    private static LoggerContext context() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
}
