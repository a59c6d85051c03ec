<script lang="ts">
  import type { HostProps } from "./component.ts";

  const { tag, attributes, contents, connect }: HostProps = $props();

  function bind(element: HTMLElement) {
    const { update, destroy } = connect(element);
    $effect(update);
    return destroy;
  }
</script>

<svelte:element this={tag} {...attributes()} {@attach bind}>
  {#each contents() as [content, slot] (content)}
    {#if slot === undefined}
      {@render content({})}
    {:else}
      <span {...{ slot }} style="display: contents">{@render content({})}</span>
    {/if}
  {/each}
</svelte:element>
