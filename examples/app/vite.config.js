export default {
  // wrapsmith is linked from the repository, which has a Polymer of its own. A page can hold only one.
  resolve: { dedupe: ["@polymer/polymer"] },
};
