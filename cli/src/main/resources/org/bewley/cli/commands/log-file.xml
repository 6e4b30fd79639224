<configuration>
  <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${file}</file>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>${file}.%d.%i</fileNamePattern>
      <maxFileSize>10MB</maxFileSize>
      <maxHistory>30</maxHistory>
      <totalSizeCap>100MB</totalSizeCap>
    </rollingPolicy>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX, UTC} %-5level %logger{36}: %msg%replace( [%mdc]){' \[\]', ''}%n</pattern>
    </encoder>
  </appender>
  <appender name="terminal" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>WARN</level>
    </filter>
    <encoder>
      <pattern>%d{HH:mm:ss} %replace(%msg){'\p{Cntrl}', ' '}%n%nopex</pattern>
    </encoder>
  </appender>
  <logger name="org.bewley" level="INFO">
    <appender-ref ref="terminal"/>
  </logger>
  <root level="WARN">
    <appender-ref ref="file"/>
  </root>
</configuration>
