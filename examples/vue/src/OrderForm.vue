<script setup lang="ts">
import { ref } from "vue";
import { PaperCheckbox, PaperInput, SlButton, SlInput } from "../out/vue/index.js";

const name = ref("");
const city = ref("");
const isGift = ref(false);

function fillIn() {
  name.value = "Ada";
  city.value = "London";
  isGift.value = false;
}
</script>

<template>
  <main>
    <PaperInput v-model="name" label="Name" />
    <SlInput v-model.trim="city">
      <template #label>City</template>
    </SlInput>
    <PaperCheckbox v-model:checked="isGift">Wrap as a gift</PaperCheckbox>
    <SlButton variant="primary" @click="fillIn">Use my last order</SlButton>
    <output>{{ isGift ? "A gift" : "A parcel" }} for {{ name }} in {{ city }}</output>
  </main>
</template>
