export interface Draft {
  title: string;
  body: string;
}

export interface Article extends Draft {
  slug: string;
}

export interface ArticleFilter {
  tag?: string;
  author?: string;
  limit?: number;
}

export interface Comment {
  id: number;
  body: string;
}
