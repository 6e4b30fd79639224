package org.bewley.model.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.dataformat.cbor.CBORMapper;
import tools.jackson.dataformat.cbor.CBORWriteFeature;

/** CBOR (RFC 8949) with the field names of the JSON. Samples are byte strings of little-endian 32-bit floats. */
public final class Cbor {
    private static final CBORMapper MAPPER = Schema.tolerant(CBORMapper.builder())
            // A message that quotes a long name may have cut a surrogate pair in two.
            .enable(CBORWriteFeature.LENIENT_UTF_ENCODING)
            .addModule(new SimpleModule()
                    .addSerializer(float[].class, new SampleWriter())
                    .addDeserializer(float[].class, new SampleReader()))
            .build();

    private Cbor() {}

    public static byte[] write(Object value) {
        return MAPPER.writeValueAsBytes(value);
    }

    public static <T> T read(byte[] cbor, Class<T> type) {
        return MAPPER.readValue(cbor, type);
    }

    private static final class SampleWriter extends ValueSerializer<float[]> {
        @Override
        public void serialize(float[] samples, JsonGenerator out, SerializationContext context) {
            byte[] bytes = new byte[samples.length * Float.BYTES];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .put(samples);
            out.writeBinary(bytes);
        }
    }

    private static final class SampleReader extends ValueDeserializer<float[]> {
        @Override
        public float[] deserialize(JsonParser in, DeserializationContext context) {
            byte[] bytes = in.getBinaryValue();
            if (bytes.length % Float.BYTES != 0) {
                return context.reportInputMismatch(this, "%d bytes are not a whole number of samples", bytes.length);
            }
            float[] samples = new float[bytes.length / Float.BYTES];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .get(samples);
            return samples;
        }
    }
}
