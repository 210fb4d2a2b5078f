"""The one answer from several methods: their weights, the correction and the band."""
