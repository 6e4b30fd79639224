package org.bewley.gateway.http;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bewley.model.wire.StorableText;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;

/** Reads multipart forms. */
public final class Forms {
    private Forms() {}

    /** The files by their names, whatever their fields are called. */
    public static Map<String, byte[]> files(MultipartRequest form) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (List<MultipartFile> field : form.getMultiFileMap().values()) {
            for (MultipartFile file : field) {
                String name = StorableText.of(Objects.requireNonNullElse(file.getOriginalFilename(), ""));
                // A browser sends a file field that was left blank as an empty file without a name.
                if (!(name.isEmpty() && file.isEmpty()) && files.put(name, file.getBytes()) != null) {
                    throw Problems.badRequest(
                            "the form holds two files named " + name + "; send them in separate requests");
                }
            }
        }
        return files;
    }
}
