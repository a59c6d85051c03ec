import { useState } from "react";
import { PaperCheckbox, PaperInput, SlButton, SlInput } from "../out/react/index.js";

export function Order() {
  const [name, setName] = useState("");
  const [city, setCity] = useState("");
  const [isGift, setIsGift] = useState(false);

  function fillIn() {
    setName("Ada");
    setCity("London");
    setIsGift(false);
  }

  return (
    <main>
      <PaperInput label="Name" value={name} onValueChanged={(event) => setName(event.detail.value ?? "")} />
      <SlInput label="City" value={city} onSlInput={(event) => setCity(event.currentTarget.value)} />
      <PaperCheckbox checked={isGift} onCheckedChanged={(event) => setIsGift(!!event.detail.value)}>
        Wrap as a gift
      </PaperCheckbox>
      <SlButton variant="primary" onClick={fillIn}>
        Use my last order
      </SlButton>
      <output>
        {isGift ? "A gift" : "A parcel"} for {name} in {city}
      </output>
    </main>
  );
}
