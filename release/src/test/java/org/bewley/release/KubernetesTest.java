package org.bewley.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Kustomize makes of k8s, with no cluster. */
class KubernetesTest {
    /** Some builds of kubectl ask a cluster for its version before any command. With this they cannot. */
    private static final String NO_CLUSTER = """
            {"apiVersion": "v1", "kind": "Config", "current-context": "none",
             "contexts": [{"name": "none", "context": {"cluster": "none"}}],
             "clusters": [{"name": "none", "cluster": {"server": "https://none.invalid", "certificate-authority": "absent"}}]}
            """;

    private static final KubernetesSerialization READER = new KubernetesSerialization();

    private static List<HasMetadata> resources;

    @BeforeAll
    static void render(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("config"), NO_CLUSTER);
        Tool kubectl = Tool.onPath("kubectl").with(Map.of("KUBECONFIG", config.toString()));
        assumeTrue(
                kubectl.run("version", "--client").matches("(?s).*Kustomize Version: v([5-9]|\\d\\d).*"),
                "k8s needs kubectl 1.27 or newer");
        resources = READER.unmarshal(kubectl.run("kustomize", "k8s"));
    }

    /** KEDA's two kinds are the exception: their schemas are not at hand. */
    @Test
    void namesOnlyKindsAndFieldsThatKubernetesKnows() {
        assertThat(all(GenericKubernetesResource.class))
                .allMatch(resource -> resource.getApiVersion().startsWith("keda.sh/"));
        assertThat(resources)
                .filteredOn(resource -> !(resource instanceof GenericKubernetesResource))
                .allSatisfy(resource -> assertThat(unknownFields(resource)).isEmpty());
    }

    @Test
    void wouldNoticeAMisspeltField() {
        Deployment misspelt = READER.unmarshal(
                READER.asYaml(all(Deployment.class).get(0)).replace("readOnlyRootFilesystem", "readOnlyRootFs"));

        assertThat(unknownFields(misspelt)).containsExactly("readOnlyRootFs");
    }

    @Test
    void runsEveryRoleAndEveryMethodOnce() {
        Commands.assertWholeFleet(all(Deployment.class).stream()
                .map(deployment -> container(deployment).getArgs().stream()
                        .map(word ->
                                word.equals("$(METHOD)") ? labels(deployment).get("method") : word)
                        .toList())
                .toList());
    }

    @Test
    void everyPodIsProbedBoundedAndUnprivileged() {
        assertThat(all(Deployment.class)).allSatisfy(deployment -> {
            Container container = container(deployment);
            assertThat(Stream.of(
                            container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe()))
                    .doesNotContainNull();
            assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
            assertThat(container.getResources().getLimits()).containsKey("memory");
            assertThat(pod(deployment).getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getSecurityContext().getAllowPrivilegeEscalation())
                    .isFalse();
            assertThat(container.getSecurityContext().getCapabilities().getDrop())
                    .contains("ALL");
        });
    }

    @Test
    void everyPodHasOneDisruptionBudgetAndIsFencedBothWays() {
        assertThat(all(Deployment.class)).allSatisfy(deployment -> {
            assertThat(all(PodDisruptionBudget.class))
                    .filteredOn(budget -> selects(budget.getSpec().getSelector().getMatchLabels(), deployment))
                    .hasSize(1);
            assertThat(all(NetworkPolicy.class).stream().map(NetworkPolicy::getSpec))
                    .anyMatch(policy -> policy.getPolicyTypes().containsAll(List.of("Ingress", "Egress"))
                            && selects(policy.getPodSelector().getMatchLabels(), deployment));
        });
    }

    @Test
    void theGatewayAloneMayReachTheIssuer() {
        assertThat(all(NetworkPolicy.class).stream().map(NetworkPolicy::getSpec))
                .filteredOn(policy -> READER.asYaml(policy.getEgress()).contains("identity"))
                .singleElement()
                .satisfies(policy -> assertThat(all(Deployment.class))
                        .filteredOn(
                                deployment -> selects(policy.getPodSelector().getMatchLabels(), deployment))
                        .extracting(deployment -> container(deployment).getArgs())
                        .containsExactly(List.of("serve", "gateway")));
    }

    @Test
    void secretsAreOnlyReferredToAndLocatorsGetNoneOfTheDatabase() {
        assertThat(resources).noneMatch(resource -> resource.getKind().equals("Secret"));
        assertThat(all(Deployment.class)).allSatisfy(deployment -> {
            assertThat(container(deployment).getEnv())
                    .filteredOn(variable -> variable.getName().matches(".*(PASSWORD|TOKEN)"))
                    .isNotEmpty()
                    .allMatch(variable -> variable.getValueFrom().getSecretKeyRef() != null);
            assertThat(READER.asYaml(deployment).contains("bewley-database"))
                    .isEqualTo(!labels(deployment).containsKey("method"));
        });
    }

    @Test
    void eachLocatorScalesOnTheLagOfItsOwnGroup() {
        assertThat(all(Deployment.class))
                .filteredOn(deployment -> labels(deployment).containsKey("method"))
                .isNotEmpty()
                .allSatisfy(locator -> assertThat(all(GenericKubernetesResource.class))
                        .filteredOn(scaler ->
                                locator.getMetadata().getName().equals(scaler.get("spec", "scaleTargetRef", "name")))
                        .singleElement()
                        .satisfies(scaler -> assertThat(
                                        scaler.<Map<String, String>>get("spec", "triggers", 0, "metadata"))
                                .containsEntry("topic", Topics.NORMALISED)
                                .containsEntry(
                                        "consumerGroup",
                                        "bewley.locator." + labels(locator).get("method"))));
    }

    /** Fabric8's model keeps the fields that it does not know apart. */
    private static List<Object> unknownFields(Object model) {
        List<Object> unknown = new ArrayList<>();
        if (model instanceof List<?> items) {
            items.forEach(item -> unknown.addAll(unknownFields(item)));
        } else if (model instanceof KubernetesResource) {
            for (Field field : model.getClass().getDeclaredFields()) {
                Object value = valueOf(field, model);
                unknown.addAll(
                        field.getName().equals("additionalProperties")
                                ? ((Map<?, ?>) value).keySet()
                                : unknownFields(value));
            }
        }
        return unknown;
    }

    private static Object valueOf(Field field, Object model) {
        try {
            field.setAccessible(true);
            return field.get(model);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static <T> List<T> all(Class<T> kind) {
        return resources.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static boolean selects(Map<String, String> selector, Deployment deployment) {
        return labels(deployment).entrySet().containsAll(selector.entrySet());
    }

    private static Map<String, String> labels(Deployment deployment) {
        return deployment.getSpec().getTemplate().getMetadata().getLabels();
    }

    private static PodSpec pod(Deployment deployment) {
        return deployment.getSpec().getTemplate().getSpec();
    }

    private static Container container(Deployment deployment) {
        return pod(deployment).getContainers().get(0);
    }
}
