const HTML = /\.html?$/i;

export const isHtml = (file: string): boolean => HTML.test(file);
